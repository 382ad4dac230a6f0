# Units: mm, kN, Nm, MPa. A list has one value for each size.
format: 1
id: bbtec-vd-ea
name: B+BTec VD-EA
names: [VD-EA, VDP-EA]
kind: bonded
method: etag001

document:
  title: European Technical Approval of the B+BTec chemical capsule anchor VD-EA
  basis: approval
  number: ETA-05/0215
  issued: 2010-11-24
  valid_until: 2015-11-24
  errata:
    - >-
      Section 4.2 changes ETAG 001 Annex C. There are two cone checks and the smaller holds; pry-out and splitting start
      from the tabulated one; ψ_h,sp is 1. The tabulated values do not rise with the concrete class.
    - >-
      c_cr,N and c_cr,sp are 1.5 h_ef and then 1 h_ef across merged cells, and no other table settles where they
      change. Taken as 1.5 h_ef up to M12, the safer of the two likely readings.
    - In the shear tables ".0" is read as k = 2.0, and "1.8 5" as a partial factor of 1.5, which the footnote implies.
    - The approval has one temperature range, which covers ranges I, II and III.
    - The approval gives no stressed cross-section. A_s is that of the metric thread.

sizes:          [  M8,  M10,  M12,  M16,  M20,  M24]

conditions:
  source: sections 1.2 and 4.3
  concrete: [C20/25, C50/60]
  cracked: false
  overhead: false
  holes: [dry, wet]
  setting_temperature: [-5, ~]
  temperature_ranges:
    I: &range -40 to +80 °C, long term up to +50 °C
    II: *range
    III: *range

setting:
  source: tables 2 to 4
  d_0:          [  10,   12,   14,   18,   25,   28]
  h_ef:         [  80,   90,  110,  125,  170,  210]
  h_min:        [ 110,  120,  140,  160,  220,  260]
  c_min:        [  40,   45,   55,   65,   85,  105]
  s_min:        [  40,   45,   55,   65,   85,  105]

steels:
  '5.8':
    source: tables 6 and 12
    A_s: &A_s   [36.6, 58.0, 84.3,  157,  245,  353]
    N_Rk_s:     [  18,   29,   42,   78,  123,  177]
    gamma_Ms_N: 1.5
    V0_Rk_s:    [   9,   14,   21,   39,   61,   88]
    M0_Rk_s:    [  19,   37,   65,  166,  325,  561]
    gamma_Ms_V: 1.25
  '8.8':
    source: tables 6 and 12
    A_s: *A_s
    N_Rk_s:     [  29,   46,   67,  126,  196,  282]
    gamma_Ms_N: 1.5
    V0_Rk_s:    [  15,   23,   33,   63,   98,  141]
    M0_Rk_s:    [  30,   60,  105,  266,  519,  898]
    gamma_Ms_V: 1.25
  A4-70:
    source: tables 8 and 14
    names: [A4, '1.4401', '1.4404', '1.4571']
    exposure: outdoor
    A_s: *A_s
    N_Rk_s:     [  26,   40,   59,  110,  172,  247]
    gamma_Ms_N: 1.87
    V0_Rk_s:    [  13,   20,   29,   55,   86,  124]
    M0_Rk_s:    [  26,   52,   92,  233,  454,  785]
    gamma_Ms_V: 1.56
  A4-80:
    source: tables 8 and 14
    exposure: outdoor
    A_s: *A_s
    N_Rk_s:     [  29,   46,   67,  126,  196,  282]
    gamma_Ms_N: 1.60
    V0_Rk_s:    [  15,   23,   33,   62,   98,  141]
    M0_Rk_s:    [  30,   60,  105,  266,  519,  898]
    gamma_Ms_V: 1.33
  HCR:
    source: tables 10 and 16
    names: ['1.4529', '1.4565']
    exposure: aggressive
    A_s: *A_s
    N_Rk_s:     [  26,   40,   59,  110,  172,  247]
    gamma_Ms_N: 1.87
    V0_Rk_s:    [  13,   20,   29,   55,   86,  124]
    M0_Rk_s:    [  26,   52,   92,  233,  454,  785]
    gamma_Ms_V: 1.56

pull_out:
  source: tables 6, 8 and 10
  uncracked:    [  20,   30,   40,   50,   75,   90]

concrete:
  source: section 4.2 and tables 6 to 16
  gamma_inst: 1.2
  k_ucr_N: 0.75 * 15.5
  tabulated_cone:
    N0_Rk_c:    [  20,   30,   40,   50,   75,   90]
    c_cr_N:     [1.5 h_ef, 1.5 h_ef, 1.5 h_ef, h_ef, h_ef, h_ef]
  c_cr_sp:      [1.5 h_ef, 1.5 h_ef, 1.5 h_ef, h_ef, h_ef, h_ef]
  psi_h_sp: false
  k_8: 2.0
  l_f:          [  80,   90,  110,  125,  170,  210]
  d_nom:        [  10,   12,   14,   18,   25,   28]

displacements:
  source: tables 7 to 17
  N:            [   8,   12,   16,   20,   30,   38]
  delta_N0:     [ 0.1,  0.2,  0.2,  0.2,  0.5,  0.4]
  delta_N_inf: 0.5
  V:            [   5,    8,   12,   22,   35,   50]
  delta_V0:     [   2,    3,    3,    4,    5,    5]
  delta_V_inf:  [   4,    5,    5,    6,    7,    7]

installation:
  source: tables 2, 3 and 5
  h_1:          [  80,   90,  110,  125,  170,  210]
  d_f:          [   9,   12,   14,   18,   22,   26]
  torque:       [  10,   20,   40,   80,  120,  180]
  curing:
    -5: {curing: 10 h, curing_dry: 5 h}
    5: {curing: 2 h, curing_dry: 1 h}
    20: {curing: 40 min, curing_dry: 20 min}
    30: {curing: 20 min, curing_dry: 10 min}
  details:
    greatest cutting diameter: [10.5, 12.5, 14.5, 18.5, 25.5, 28.5]
    brush diameter:            [  11,   13,   16,   20,   27,   30]
    shortest rod:              [  95,  100,  120,  140,  190,  235]
    washer thickness:          [ 1.6,  2.1,  2.5,  3.0,  3.0,  4.0]
    washer outer diameter:     [  16,   21,   24,   30,   37,   44]
    width across flats:        [  13,   17,   19,   24,   30,   36]
    capsule diameter:          [   9,   11,   13,   17,   22,   24]
    capsule length:            [  80,   80,   95,   95,  175,  210]
  notes:
    - The torque is a maximum. Capsule and rod must be at +5 °C or warmer when set.
    - "Cleaning: take out any water, then blow, brush, blow and brush."
    - A machine drives the rod through the capsule, hammering and turning.
