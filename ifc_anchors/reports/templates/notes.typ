// Everything from the model arrives as JSON strings, which are never read as markup.
// Only formulas, typeset by the program from its own expressions, are evaluated.
#let notes = json(bytes(sys.inputs.notes))

#let quiet = rgb("#52606d")
#let rule = 0.4pt + rgb("#cbd2d9")
#let wash = rgb("#f1f3f6")
#let tones = (pass: rgb("#17693f"), fail: rgb("#b42318"), incomplete: rgb("#855a00"), warning: quiet)
#let status(word) = text(fill: tones.at(word), weight: "bold", word)
#let faint(body) = text(size: 8pt, fill: quiet, weight: "regular", body)
#let maths(source) = eval(source, mode: "math")
#let narrow(name) = name.replace(regex("\\S{13,}"), word => word.text.clusters().chunks(6).map(array.join).join("\u{200b}"))
#let listing(columns, head: (), right: (), marked: -1, rows) = table(
  columns: columns,
  stroke: (_, y) => (bottom: if y == 0 and head.len() > 0 { 0.6pt + quiet } else { rule }),
  inset: (x: 3pt, y: 3pt),
  align: (x, _) => if x in right { end } else { start },
  fill: (_, y) => if marked >= 0 and y == marked + 1 { wash },
  ..if head.len() > 0 { (table.header(..head.map(faint)),) },
  // A row stays on one page, unless it might not fit one.
  ..rows.map(row => {
    let long = row.any(cell => type(cell) == str and cell.len() > 250)
    row.map(cell => table.cell(breakable: long, cell))
  }).flatten(),
)

#set document(title: notes.title + ": verification of fastenings", author: "ifc-anchors")
#set text(font: "Libertinus Serif", size: 9.5pt, lang: "en", number-width: "tabular", hyphenate: false)
#show raw: set text(size: 7pt, fill: quiet)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 22mm, bottom: 20mm),
  header: context if here().page() > 1 {
    let sheets = query(selector(<running>).before(here())) + query(<running>).filter(m => m.location().page() == here().page())
    faint[#notes.short_title #h(1fr) #if sheets.len() > 0 { sheets.last().value }]
  },
  footer: context faint[#notes.footer #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 10.5pt)

#text(size: 11pt, fill: quiet)[Verification of fastenings in concrete]
#v(-4pt)
#text(size: 20pt, weight: "bold", notes.title)

#block(width: 100%, fill: wash, stroke: (left: 3pt + tones.at(notes.status)), inset: 10pt)[
  #text(size: 13pt, weight: "bold", notes.headline)
  #h(1fr)
  #notes.summary.pairs().map(((word, count)) => box[#count #status(word)]).join(h(12pt))
]
#for warning in notes.warnings [#status("warning") #warning #parbreak()]

#listing((26mm, 1fr), notes.facts.map(((label, value, digest)) => (
  text(fill: quiet, label),
  if digest == "" { value } else [#value \ #raw(digest)],
)))

#if notes.approvals.len() > 0 [
  = Products
  #listing((1fr, 2fr), head: ("Product", "Document"), notes.approvals)
]

= Limits of the method
#list(..notes.limits)

#block(breakable: false)[
  = Signatures
  #table(
    columns: (26mm, 2fr, 1fr, 2fr),
    rows: (auto, 12mm),
    stroke: 0.5pt + quiet,
    align: horizon,
    ..("", "Name", "Date", "Signature").map(faint),
    ..("Prepared by", "Checked by", "Approved by").map(role => (role, "", "", "")).flatten(),
  )
]

#if notes.rows.len() > 0 [
  #pagebreak()
  = Summary
  #notes.coverage
  #set text(size: 8.5pt)
  #listing(
    (auto, 3fr, 2fr, auto, auto, 2.2fr, auto),
    head: ("Status", "Fastening", "Product", "Anchors", "Utilisation", "Why", "Page"),
    right: (4, 6),
    notes.rows.map(row => (
      status(row.status),
      [#row.name #if row.place != "" [\ #text(size: 7.5pt, fill: quiet, row.place)]],
      row.product,
      row.anchors,
      row.utilisation,
      row.why,
      if row.sheet == none [–] else {
        let target = label("sheet-" + str(row.sheet))
        link(target, context str(locate(target).page()))
      },
    )),
  )
]

#let calculation(check, steps) = {
  block(sticky: true, width: 100%, fill: wash, inset: 5pt, above: 12pt, below: 5pt, grid(
    columns: (1fr, auto),
    gutter: 8pt,
    [*#check.title* #h(4pt) #faint[case #check.case · #check.clause]], [*#check.utilisation* #status(check.status)],
  ))
  set text(size: 8.5pt)
  grid(
    columns: (auto, 1fr, auto, 1fr),
    inset: (x: 3pt, y: 3pt),
    ..steps.filter(step => step.formula == "").map(step => (
      maths(step.symbol + " = " + step.result),
      text(size: 7.5pt, fill: quiet, step.source),
    )).flatten(),
  )
  v(5pt, weak: true)
  set par(leading: 7pt)
  // A paragraph of boxes shares one baseline, and breaks before an equals sign.
  for step in steps.filter(step => step.formula != "") {
    block(breakable: false, spacing: 0pt, stroke: (top: rule), inset: (x: 3pt, y: 3.5pt), grid(
      columns: (1fr, 34mm),
      gutter: 6pt,
      align: horizon,
      par(hanging-indent: 14mm, {
        show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
        box(width: 14mm, maths(step.symbol))
        let parts = (step.formula, step.numbers, "bold(" + step.result + ")").filter(part => part != "")
        parts.map(part => box(maths("= " + part))).join(" ")
      }),
      par(leading: 3pt, text(size: 7.5pt, fill: quiet, step.source)),
    ))
  }
}

#for (index, sheet) in notes.sheets.enumerate() {
  pagebreak()
  [#metadata(sheet.running) <running>]
  grid(
    columns: (1fr, auto),
    gutter: 12pt,
    [#heading(sheet.name) #label("sheet-" + str(index))],
    text(size: 12pt)[#status(sheet.status) #h(6pt) *#sheet.utilisation* #faint[utilisation]],
  )
  block(above: 7pt)[#sheet.description #if sheet.id != sheet.name [· #raw(sheet.id)]]
  set heading(bookmarked: false)

  if sheet.findings.len() > 0 {
    set text(size: 9pt)
    listing((auto, auto, 1fr), sheet.findings.map(((severity, code, message)) => (status(severity), code, message)))
  }
  if sheet.remedies.len() > 0 [
    == Remedies
    #enum(..sheet.remedies.map(((description, outcome)) => [#description #text(fill: quiet)[(#outcome)]]))
  ]
  if sheet.advice.len() > 0 [
    == Advice
    #list(..sheet.advice)
  ]
  if sheet.drawing != "" {
    block(breakable: false, above: 12pt)[
      #image(bytes(sheet.drawing), format: "svg", width: 100%, alt: "Plan and section")
      #v(4pt, weak: true)
      #faint(sheet.caption)
    ]
  }
  if sheet.checks.len() > 0 [
    == Checks
    #set text(size: 8.5pt)
    #listing(
      (2.2fr, 1.5fr, auto, auto, auto, auto, 2.2fr),
      head: ("Failure mode", "Case", "Action kN", "Resistance kN", "Utilisation", "Result", "Clause"),
      right: (2, 3, 4),
      marked: sheet.checks.position(check => check.governs),
      sheet.checks.map(c => (c.title, narrow(c.case), c.action, c.resistance, c.utilisation, status(c.status), faint(c.clause))),
    )
  ]
  for part in sheet.tables {
    let (count, figures) = (part.rows.first().len(), part.figures)
    [== #part.title]
    set text(size: 8.5pt)
    if part.note != "" { block(sticky: true, below: 4pt, faint(part.note)) }
    listing(
      if figures { (2fr, ..(1fr,) * (count - 1)) } else { (36mm, 1fr, 2fr).slice(0, count) },
      head: part.head,
      right: if figures { range(1, count) } else { () },
      marked: part.marked,
      if figures { part.rows.map(((first, ..rest)) => (narrow(first), ..rest)) } else { part.rows },
    )
  }
  if sheet.checks.len() > 0 {
    [== Calculation]
    block(sticky: true, faint(notes.units))
    for (check, steps) in sheet.checks.zip(sheet.steps) { calculation(check, steps) }
  }
}
