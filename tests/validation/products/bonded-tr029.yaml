# For the worked examples only. The figures that they publish are here; all others are placeholders that no
# compared result depends on. Never design with this file.
format: 1
id: example-bonded-tr029
name: Example bonded rod by TR 029
kind: bonded
method: etag001
document: {title: Inputs of a worked example, basis: manufacturer}
sizes: [M12]
conditions: {concrete: [C20/25, C50/60], cracked: true}
setting: {h_ef_min: 60, h_ef_max: 20 d, h_min: h_ef + 30, s_min: 60, c_min: 60}
steels:
  '8.8': {A_s: 84.3, f_uk: 800, N_Rk_s: 67, gamma_Ms_N: 1.5, V0_Rk_s: 34, gamma_Ms_V: 1.25}
bond:
  - uncracked: {I: 20}
    cracked: {I: 8}
concrete: {gamma_inst: 1.2, c_cr_sp: 2 h_ef, k_8: 2}
