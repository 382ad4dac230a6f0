from ifc_anchors.cli import main

main()
