# Figures of Hilti's datasheet for HIT-RE 500-SD with rebar (ETA-07/0260), in kN and mm.
size: [8, 10, 12, 14, 16, 20, 25, 28, 32]
embedment: [80, 90, 110, 125, 125, 170, 210, 270, 300]
thickness: [110, 120, 145, 165, 165, 220, 275, 340, 380]
basic:
  - {level: characteristic, of: tension, cracked: false, values: [28.0, 42.4, 58.3, 70.6, 70.6, 111.9, 153.7, 224.0, 262.4]}
  - {level: characteristic, of: shear, cracked: false, values: [14.0, 22.0, 31.0, 42.0, 55.0, 86.0, 135.0, 169.0, 221.0]}
  - {level: characteristic, of: tension, cracked: true, values: [16.1, 22.6, 31.1, 38.5, 44.0, 74.8, 109.6, 154.4, 181.0]}
  - {level: characteristic, of: shear, cracked: true, values: [14.0, 22.0, 31.0, 42.0, 55.0, 86.0, 135.0, 169.0, 221.0]}
  - {level: design, of: tension, cracked: false, values: [16.8, 23.6, 32.4, 39.2, 33.6, 53.3, 73.2, 106.7, 125.0]}
  - {level: design, of: shear, cracked: false, values: [9.3, 14.7, 20.7, 28.0, 36.7, 57.3, 90.0, 112.7, 147.3]}
  - {level: design, of: tension, cracked: true, values: [8.9, 12.6, 17.3, 21.4, 20.9, 35.6, 52.2, 73.5, 86.2]}
  - {level: design, of: shear, cracked: true, values: [9.3, 14.7, 20.7, 28.0, 36.7, 57.3, 90.0, 112.7, 147.3]}
  - {level: recommended, of: tension, cracked: false, values: [12.0, 16.8, 23.1, 28.0, 24.0, 38.1, 52.3, 76.2, 89.3]}
  - {level: recommended, of: shear, cracked: false, values: [6.7, 10.5, 14.8, 20.0, 26.2, 41.0, 64.3, 80.5, 105.2]}
  - {level: recommended, of: tension, cracked: true, values: [6.4, 9.0, 12.3, 15.3, 15.0, 25.4, 37.3, 52.5, 61.5]}
  - {level: recommended, of: shear, cracked: true, values: [6.7, 10.5, 14.8, 20.0, 26.2, 41.0, 64.3, 80.5, 105.2]}
modes:
  - {of: steel-tension, values: [20.0, 30.7, 44.3, 60.7, 79.3, 123.6, 192.9, 242.1, 315.7]}
  - {of: steel-shear, values: [9.3, 14.7, 20.7, 28.0, 36.7, 57.3, 90.0, 112.7, 147.3]}
  - {of: concrete-cone, values: [20.1, 24.0, 32.4, 39.2, 33.6, 53.3, 73.2, 106.7, 125.0]}
  - {of: concrete-cone, cracked: true, values: [14.3, 17.1, 23.1, 28.0, 24.0, 38.0, 52.2, 76.1, 89.1]}
  - {of: bond, cracked: false, temperature_range: I, values: [16.8, 23.6, 34.6, 42.8, 41.9, 71.2, 102.1, 147.0, 186.7]}
  - {of: bond, cracked: false, temperature_range: II, values: [13.4, 18.8, 27.6, 36.7, 32.9, 56.0, 86.4, 113.1, 143.6]}
  - {of: bond, cracked: false, temperature_range: III, values: [7.8, 11.0, 16.1, 21.4, 20.9, 33.1, 51.1, 67.9, 86.2]}
  - {of: bond, cracked: true, temperature_range: I, values: [8.9, 12.6, 17.3, 21.4, 20.9, 35.6, 55.0, 73.5, 86.2]}
  - {of: bond, cracked: true, temperature_range: II, values: [7.3, 10.2, 13.8, 18.3, 18.0, 28.0, 43.2, 56.5, 71.8]}
  - {of: bond, cracked: true, temperature_range: III, values: [4.5, 5.5, 8.1, 10.7, 10.5, 15.3, 23.6, 33.9, 43.1]}
simplified:
  - {term: V0_Rd_c, of: concrete-edge, values: [5.9, 8.6, 11.6, 15.0, 18.7, 27.0, 39.2, 47.3, 59.0]}
  - {term: V0_Rd_c, of: concrete-edge, cracked: true, values: [4.2, 6.1, 8.2, 10.6, 13.2, 19.2, 27.7, 33.5, 41.8]}
