# Figures of Würth's datasheet for WIT-PE 510 with rebar (ETA-20/1038), in kN, Nm, mm and MPa.
size: [8, 10, 12, 14, 16, 20, 24, 25, 28, 32]
embedment: [80, 90, 110, 125, 125, 170, 210, 210, 270, 300]
thickness: [110, 120, 142, 161, 165, 220, 274, 274, 340, 380]
basic:
  - {level: characteristic, of: tension, cracked: false, values: [27.5, 39.6, 56.8, 66.0, 68.8, 109.0, 149.7, 149.7, 218.2, 255.6]}
  - {level: characteristic, of: tension, cracked: false, concrete_class: C50/60, values: [27.5, 43.5, 62.2, 72.6, 82.9, 141.0, 209.0, 199.6, 287.4, 364.9]}
  - {level: characteristic, of: shear, cracked: false, values: [13.8, 21.7, 31.1, 42.4, 55.3, 86.4, 124.3, 135.0, 169.4, 221.1]}
  - {level: characteristic, of: tension, cracked: true, values: [12.1, 19.8, 29.0, 35.7, 40.8, 64.1, 95.0, 99.0, 130.6, 165.9]}
  - {level: characteristic, of: tension, cracked: true, concrete_class: C50/60, values: [13.3, 21.8, 31.9, 39.3, 44.9, 70.5, 104.5, 108.9, 143.7, 182.5]}
  - {level: characteristic, of: shear, cracked: true, values: [13.8, 21.7, 31.1, 42.4, 55.3, 86.4, 124.3, 135.0, 169.4, 221.1]}
  - {level: design, of: tension, cracked: false, values: [13.4, 18.8, 27.0, 31.4, 32.7, 51.9, 71.3, 71.3, 103.9, 121.7]}
  - {level: design, of: tension, cracked: false, concrete_class: C50/60, values: [14.7, 20.7, 30.4, 34.6, 39.5, 67.1, 99.5, 95.0, 136.8, 173.8]}
  - {level: design, of: shear, cracked: false, values: [9.2, 14.5, 20.7, 28.2, 36.9, 57.6, 82.9, 90.0, 112.9, 147.4]}
  - {level: design, of: tension, cracked: true, values: [5.7, 9.4, 13.8, 17.0, 19.4, 30.5, 45.2, 47.1, 62.2, 79.0]}
  - {level: design, of: tension, cracked: true, concrete_class: C50/60, values: [6.3, 10.4, 15.2, 18.7, 21.4, 33.6, 49.8, 51.8, 68.4, 86.9]}
  - {level: design, of: shear, cracked: true, values: [9.2, 14.5, 20.7, 28.2, 36.9, 57.6, 82.9, 90.0, 112.9, 147.4]}
  - {level: recommended, of: tension, cracked: false, values: [9.6, 13.5, 19.3, 22.4, 23.4, 37.1, 50.9, 50.9, 74.2, 86.9]}
  - {level: recommended, of: tension, cracked: false, concrete_class: C50/60, values: [10.5, 14.8, 21.7, 24.7, 28.2, 48.0, 71.1, 67.9, 97.7, 124.1]}
  - {level: recommended, of: shear, cracked: false, values: [6.5, 10.3, 14.8, 20.2, 26.3, 41.1, 59.2, 64.3, 80.7, 105.3]}
  - {level: recommended, of: tension, cracked: true, values: [4.1, 6.7, 9.9, 12.2, 13.9, 21.8, 32.3, 33.7, 44.4, 56.4]}
  - {level: recommended, of: tension, cracked: true, concrete_class: C50/60, values: [4.5, 7.4, 10.9, 13.4, 15.3, 24.0, 35.5, 37.0, 48.9, 62.1]}
  - {level: recommended, of: shear, cracked: true, values: [6.5, 10.3, 14.8, 20.2, 26.3, 41.1, 59.2, 64.3, 80.7, 105.3]}
modes:
  - {of: steel-tension, values: [19.6, 31.0, 44.4, 60.5, 79.0, 123.4, 177.6, 192.9, 242.0, 315.9]}
  - {of: steel-shear, values: [9.2, 14.5, 20.7, 28.2, 36.9, 57.6, 82.9, 90.0, 112.9, 147.4]}
  - {of: bond, values: [13.4, 18.8, 27.6, 31.4, 35.9, 61.0, 90.5, 86.4, 124.4, 158.0]}
  - {of: bond, cracked: true, values: [5.7, 9.4, 13.8, 17.0, 19.4, 30.5, 45.2, 47.1, 62.2, 79.0]}
  - {of: concrete-cone, values: [16.8, 20.0, 27.0, 32.7, 32.7, 51.9, 71.3, 71.3, 103.9, 121.7]}
  - {of: concrete-cone, cracked: true, values: [11.7, 14.0, 18.9, 22.9, 22.9, 36.3, 49.9, 49.9, 72.7, 85.2]}
terms:
  - {term: s_cr_Np, of: bond, values: [219, 270, 328, 354, 375, 506, 607, 605, 678, 775]}
  - {term: c_cr_Np, of: bond, values: [109, 135, 164, 177, 188, 253, 303, 303, 339, 387]}
  - {term: s_cr_N, of: concrete-cone, values: [240, 270, 330, 375, 375, 510, 630, 630, 810, 900]}
  - {term: c_cr_N, of: concrete-cone, values: [120, 135, 165, 188, 188, 255, 315, 315, 405, 450]}
  - {term: s_cr_sp, of: splitting, values: [360, 420, 528, 600, 590, 816, 1004, 1004, 1296, 1440]}
  - {term: c_cr_sp, of: splitting, values: [180, 210, 264, 300, 295, 408, 502, 502, 648, 720]}
  - {term: h_min, of: splitting, values: [110, 120, 142, 161, 165, 218, 274, 274, 340, 380]}
  - {term: k_8, of: pry-out, values: [2.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0]}
  - {term: N0_Rk_sp, over: gamma_Mc, of: splitting, values: [13.4, 18.8, 27.0, 31.4, 32.7, 51.9, 71.3, 71.3, 103.9, 121.7]}
  - {term: tau_Rk, over: gamma_Mc, of: bond, cracked: false, temperature_range: I, values: [6.7, 6.7, 6.7, 5.7, 5.7, 5.7, 5.7, 5.2, 5.2, 5.2]}
  - {term: tau_Rk, over: gamma_Mc, of: bond, cracked: false, temperature_range: II, values: [4.5, 4.5, 4.5, 4.0, 4.0, 4.0, 3.6, 3.6, 3.6, 3.6]}
  - {term: tau_Rk, over: gamma_Mc, of: bond, cracked: false, temperature_range: III, values: [2.9, 2.9, 2.9, 2.9, 2.9, 2.6, 2.6, 2.6, 2.4, 2.4]}
  - {term: tau_Rk, over: gamma_Mc, of: bond, cracked: true, temperature_range: I, values: [2.9, 3.3, 3.3, 3.1, 3.1, 2.9, 2.9, 2.9, 2.6, 2.6]}
  - {term: tau_Rk, over: gamma_Mc, of: bond, cracked: true, temperature_range: II, values: [1.9, 2.1, 2.1, 2.1, 1.9, 1.9, 1.9, 1.9, 1.7, 1.7]}
  - {term: tau_Rk, over: gamma_Mc, of: bond, cracked: true, temperature_range: III, values: [1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2]}
  - {term: M0_Rk_s, over: gamma_Ms_V, of: steel-shear, steel: 460A, values: [19, 38, 66, 104, 155, 303, 524, 593, 833, 1243]}
  - {term: M0_Rk_s, over: gamma_Ms_V, of: steel-shear, steel: 460B, values: [20, 39, 68, 107, 160, 312, 540, 610, 857, 1279]}
  - {term: M0_Rk_s, over: gamma_Ms_V, of: steel-shear, steel: B500B, values: [22, 43, 75, 118, 177, 345, 597, 675, 948, 1415]}
simplified:
  - {term: N0_Rd_sp, of: splitting, values: [13.4, 18.8, 27.0, 31.4, 32.7, 51.9, 71.3, 71.3, 103.9, 121.7]}
  - {term: s_cr_p, of: bond, values: [219, 270, 328, 354, 375, 506, 607, 605, 678, 775]}
  - {term: V0_Rd_c, of: concrete-edge, values: [2.8, 3.6, 4.6, 5.6, 5.8, 8.3, 12.2, 12.2, 14.3, 17.2]}
  - {term: V0_Rd_c, of: concrete-edge, cracked: true, values: [2.0, 2.5, 3.2, 4.0, 4.1, 5.9, 8.6, 8.6, 10.2, 12.2]}
  - {term: f_T, of: bond, cracked: false, temperature_range: I, values: [1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00]}
  - {term: f_T, of: bond, cracked: false, temperature_range: II, values: [0.68, 0.68, 0.68, 0.71, 0.71, 0.71, 0.63, 0.68, 0.68, 0.68]}
  - {term: f_T, of: bond, cracked: false, temperature_range: III, values: [0.43, 0.43, 0.43, 0.50, 0.50, 0.46, 0.46, 0.50, 0.45, 0.45]}
  - {term: f_T, of: bond, cracked: true, temperature_range: I, values: [1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00]}
  - {term: f_T, of: bond, cracked: true, temperature_range: II, values: [0.67, 0.64, 0.64, 0.69, 0.62, 0.67, 0.67, 0.67, 0.64, 0.64]}
  - {term: f_T, of: bond, cracked: true, temperature_range: III, values: [0.42, 0.36, 0.36, 0.38, 0.38, 0.42, 0.42, 0.42, 0.45, 0.45]}
