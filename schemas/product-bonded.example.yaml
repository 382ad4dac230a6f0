# yaml-language-server: $schema=product.schema.json
#
# AN INVENTED BONDED ANCHOR. No such product exists, and none of these figures may be used for a design.
# product.example.yaml explains the rows and the keys that all kinds of anchor share.
format: 1
id: example-mortar-rod
name: Example Mortar EM 100 with threaded rod
names: [EM 100]
not_with: [rebar]            # "EM 100 + rebar" in a model is another product
kind: bonded
method: en1992-4

document:
  title: Invented assessment of the Example Mortar EM 100
  basis: approval
  number: ETA-00/0000
  issued: 2024-01-31

sizes: [M12, M16, M20]

conditions:
  concrete: [C20/25, C50/60]
  cracked: true
  holes: [dry, wet, flooded]
  drilling: [hammer, diamond]
  setting_temperature: [0, 40]
  temperature_ranges:
    I: -40 to +40 °C, long term up to +24 °C
    II: -40 to +80 °C, long term up to +50 °C

setting:
  source: table B1
  d_0:      [14, 18, 22]
  h_ef_min: [70, 80, 90]     # a range of depths instead of listed ones
  h_ef_max: 20 d
  h_min:    ["max(h_ef + 30, 100)", h_ef + 2 d_0, h_ef + 2 d_0]
  s_min:    [60, 75, 90]
  c_min:    [45, 50, 55]

steels:
  '8.8':
    source: table C1
    A_s: [84.3, 157, 245]
    f_uk: 800                # with f_uk, M0_Rk_s may be left out
    N_Rk_s: A_s * f_uk / 1000
    gamma_Ms_N: 1.5
    V0_Rk_s: 0.5 A_s * f_uk / 1000
    gamma_Ms_V: 1.25

# τ_Rk in C20/25, by temperature range. The first table that fits the hole and the drilling holds; where none does,
# the fastening fails with `hole`.
bond:
  - source: table C2
    drilling: [hammer]
    holes: [dry, wet]
    uncracked: {I: [15, 14, 13], II: [11, 10, 9]}
    cracked:   {I: [8, 7, 7],    II: [6, 5, ~]}
    psi_c_table: {C30/37: 1.04, C40/50: 1.07, C50/60: 1.09}   # a class between two takes the lower
    psi0_sus: {I: 0.8, II: 0.7}
  - source: table C3
    drilling: [hammer]
    holes: [flooded]
    gamma_inst: 1.4
    uncracked: {I: 10}
    cracked:   {I: 5}
  - source: table C4
    drilling: [diamond]
    holes: [dry, wet]
    gamma_inst: 1.2
    uncracked: {I: 9}        # no row for cracked concrete: not approved there
    psi_c: (f_ck / 20) ^ 0.2

concrete:
  source: table C2
  gamma_inst: 1.0
  # A formula may use the member's thickness h. ψ_h,sp is then 1, so that the thickness does not count twice.
  c_cr_sp: min(2.4 h_ef, max(h_ef, 2 h_ef * (2.5 - h / h_ef)))
  k_8: 2
  l_f: min(h_ef, 12 d)

displacements:               # optional: in mm, under the loads N and V in kN
  N: [15, 25, 35]
  delta_N0: 0.2
  delta_N_inf: 0.6
  V: [15, 30, 45]
  delta_V0: 1.0
  delta_V_inf: 1.5

installation:
  d_f: [14, 18, 22]
  torque: [40, 80, 120]
  mortar: [0.9, 1.2, 1.7]    # ml for 10 mm of depth
  curing:                    # by the lowest temperature for which the times hold
    0: {working: 60 min, curing: 24 h}
    20: {working: 10 min, curing: 2 h}
