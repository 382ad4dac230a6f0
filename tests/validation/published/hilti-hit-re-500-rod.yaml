# Figures of Hilti's datasheet for HIT-RE 500 with HIT-V / HAS (ETA-04/0027), in kN and mm.
size: [8, 10, 12, 16, 20, 24, 27, 30, 33, 36, 39]
embedment: [80, 90, 110, 125, 170, 210, 240, 270, 300, 330, 360]
thickness: [110, 120, 140, 165, 220, 270, 300, 340, 380, 410, 450]
basic:
  - {level: characteristic, of: tension, values: [18.0, 29.0, 42.0, 70.6, 111.9, 153.7, 187.8, 224.0, 262.4, 302.7, 344.9]}
  - {level: characteristic, of: shear, values: [9.0, 15.0, 21.0, 39.0, 61.0, 88.0, 115.0, 140.0, 173.5, 204.3, 244.0]}
  - {level: design, of: tension, values: [12.0, 19.3, 27.7, 33.6, 53.3, 73.2, 89.4, 106.7, 125.0, 144.2, 164.3]}
  - {level: design, of: shear, values: [7.2, 12.0, 16.8, 31.2, 48.8, 70.4, 92.0, 112.0, 138.8, 163.4, 195.2]}
  - {level: recommended, of: tension, values: [8.6, 13.8, 19.8, 24.0, 38.1, 52.3, 63.9, 76.2, 89.3, 103.0, 117.3]}
  - {level: recommended, of: shear, values: [5.1, 8.6, 12.0, 22.3, 34.9, 50.3, 65.7, 80.0, 99.1, 116.7, 139.4]}
modes:
  - {of: steel-tension, steel: HAS 5.8, values: [11.3, 17.3, 25.3, 48.0, 74.7, 106.7, ~, ~, ~, ~, ~]}
  - {of: steel-shear, steel: HAS 5.8, values: [6.8, 10.4, 15.2, 28.8, 44.8, 64.0, ~, ~, ~, ~, ~]}
  - {of: steel-tension, steel: HIT-V 5.8, values: [12.0, 19.3, 28.0, 52.7, 82.0, 118.0, 153.3, 187.3, 231.3, 272.3, 325.3]}
  - {of: steel-shear, steel: HIT-V 5.8, values: [7.2, 12.0, 16.8, 31.2, 48.8, 70.4, 92.0, 112.0, 138.8, 163.4, 195.2]}
  - {of: steel-tension, steel: HAS 8.8, values: [~, ~, ~, ~, ~, ~, 231.3, 281.3, 345.1, 404.8, 486.9]}
  - {of: steel-shear, steel: HAS 8.8, values: [~, ~, ~, ~, ~, ~, 139.2, 168.8, 207.0, 242.9, 292.2]}
  - {of: steel-tension, steel: HIT-V 8.8, values: [19.3, 30.7, 44.7, 84.0, 130.7, 188.0, 244.7, 299.3, 370.1, 435.7, 520.5]}
  - {of: steel-shear, steel: HIT-V 8.8, values: [12.0, 18.4, 27.2, 50.4, 78.4, 112.8, 147.2, 179.2, 222.1, 261.4, 312.3]}
  - {of: steel-tension, steel: HAS-R, values: [12.3, 19.8, 28.3, 54.0, 84.0, 119.8, 75.9, 92.0, 113.2, 132.8, 159.8]}
  - {of: steel-shear, steel: HAS-R, values: [7.7, 12.2, 17.3, 32.7, 50.6, 71.8, 45.8, 55.5, 67.9, 79.7, 95.9]}
  - {of: steel-tension, steel: HIT-V-R, values: [13.9, 21.9, 31.6, 58.8, 92.0, 132.1, 80.4, 98.3, 122.6, 144.3, 172.4]}
  - {of: steel-shear, steel: HIT-V-R, values: [8.3, 12.8, 19.2, 35.3, 55.1, 79.5, 48.3, 58.8, 72.9, 85.8, 102.5]}
  - {of: steel-tension, steel: HAS-HCR, values: [18.0, 28.0, 40.7, 76.7, 120.0, 106.7, 144.8, 175.7, 134.8, 158.1, 190.2]}
  - {of: steel-shear, steel: HAS-HCR, values: [10.4, 16.8, 24.8, 46.4, 72.0, 64.0, 86.9, 105.7, 80.9, 94.9, 114.1]}
  - {of: steel-tension, steel: HIT-V-HCR, values: [19.3, 30.7, 44.7, 84.0, 130.7, 117.6, 152.9, 187.1, 144.6, 170.2, 203.3]}
  - {of: steel-shear, steel: HIT-V-HCR, values: [12.0, 18.4, 27.2, 50.4, 78.4, 70.9, 92.0, 112.0, 86.8, 102.1, 122.0]}
  - {of: bond, temperature_range: I, values: [15.3, 21.5, 31.6, 44.9, 76.3, 105.6, 135.7, 157.5, 171.0, 203.3, 232.9]}
  - {of: bond, temperature_range: II, values: [12.4, 17.5, 25.7, 35.9, 61.0, 82.9, 106.6, 133.3, 136.8, 162.6, 186.3]}
  - {of: bond, temperature_range: III, values: [7.7, 10.8, 15.8, 22.4, 35.6, 52.8, 63.0, 78.8, 82.1, 97.6, 111.8]}
  - {of: concrete-cone, values: [17.2, 20.5, 27.7, 33.6, 53.3, 73.2, 89.4, 106.7, 125.0, 144.2, 164.3]}
simplified:
  - {term: V0_Rd_c, of: concrete-edge, values: [5.9, 8.6, 11.6, 18.7, 27.0, 36.6, 44.5, 53.0, 62.1, 71.7, 81.9]}
