"""Resistance to tension: EN 1992-4, 7.2.1; ETAG 001 Annex C and TR 029, 5.2.2."""

from ifc_anchors.design.formulas.notation import Value, equation, max, min, pi, sqrt

# Concrete cone


@equation("N", en="(7.1)")
def N_Rk_c(
    N0_Rk_c: Value, A_c_N: Value, A0_c_N: Value, psi_s_N: Value, psi_re_N: Value, psi_ec_N: Value, psi_M_N: Value
) -> Value:
    return N0_Rk_c * A_c_N / A0_c_N * psi_s_N * psi_re_N * psi_ec_N * psi_M_N


@equation("N", en="(7.1)", etag="5.2.2.4")
def N_Rk_c__no_moment(
    N0_Rk_c: Value, A_c_N: Value, A0_c_N: Value, psi_s_N: Value, psi_re_N: Value, psi_ec_N: Value
) -> Value:
    return N0_Rk_c * A_c_N / A0_c_N * psi_s_N * psi_re_N * psi_ec_N


@equation("N", en="(7.2)", etag="5.2.2.4 a")
def N0_Rk_c(k_1: Value, f_ck: Value, h_ef: Value) -> Value:
    return k_1 * sqrt(f_ck) * h_ef**1.5


@equation("N", etag="5.2.2.4 g, as the approval changes it")
def N0_Rk_c__tabulated(N0_Rk_table: Value, h_ef_prime: Value, h_ef: Value) -> Value:
    return N0_Rk_table * h_ef_prime / h_ef


@equation("mm", en="7.2.1.4 (3)", etag="5.2.2.4 b")
def s_cr_N(c_cr_N: Value) -> Value:
    return 2 * c_cr_N


@equation("mm2", en="(7.3)", etag="5.2.2.4 b")
def A0_c_N(s_cr_N: Value) -> Value:
    return s_cr_N**2


@equation(en="(7.4)", etag="5.2.2.4 c")
def psi_s_N(c: Value, c_cr_N: Value) -> Value:
    return min(0.7 + 0.3 * c / c_cr_N, 1)


@equation(en="(7.5)", etag="5.2.2.4 d")
def psi_re_N(h_ef: Value) -> Value:
    return min(0.5 + h_ef / 200, 1)


@equation(en="(7.6)", etag="5.2.2.4 e")
def psi_ec_N(e_1: Value, e_2: Value, s_cr_N: Value) -> Value:
    return 1 / (1 + 2 * e_1 / s_cr_N) / (1 + 2 * e_2 / s_cr_N)


@equation(en="(7.7)")
def psi_M_N(z: Value, h_ef: Value) -> Value:
    return max(2 - z / (1.5 * h_ef), 1)


@equation("mm", en="(7.9)", etag="5.2.2.4 g")
def h_ef_prime(h_ef: Value, c_max: Value, s_max: Value, c_cr_N: Value) -> Value:
    """For three or more edges within c_cr,N."""
    return h_ef * min(max(c_max / c_cr_N, s_max / (2 * c_cr_N)), 1)


@equation("mm", en="(7.10)", etag="5.2.2.4 g")
def c_cr_N_prime(c_cr_N: Value, h_ef_prime: Value, h_ef: Value) -> Value:
    return c_cr_N * h_ef_prime / h_ef


# Pull-out


@equation("N", en="7.2.1.5 (1)", etag="5.2.2.3")
def N_Rk_p__tested(N0_Rk_p: Value, psi_c: Value) -> Value:
    return psi_c * N0_Rk_p


@equation("N", en="(7.11)")
def N_Rk_p__headed(k_2: Value, A_h: Value, f_ck: Value) -> Value:
    return k_2 * A_h * f_ck


@equation("N", en="(7.11)")
def N_Rk_p__headed_and_tested(k_2: Value, A_h: Value, f_ck: Value, N_Rk_p_tested: Value) -> Value:
    return min(k_2 * A_h * f_ck, N_Rk_p_tested)


@equation("mm2", en="(7.12)")
def A_h(d_h: Value, t_h: Value, d: Value) -> Value:
    return pi / 4 * (min(d_h, 6 * t_h + d) ** 2 - d**2)


# Combined pull-out and concrete failure of bonded anchors


@equation("N", en="(7.13)", etag="5.2.2.3")
def N_Rk_p(
    N0_Rk_p: Value, A_p_N: Value, A0_p_N: Value, psi_g_Np: Value, psi_s_Np: Value, psi_re_N: Value, psi_ec_Np: Value
) -> Value:
    return N0_Rk_p * A_p_N / A0_p_N * psi_g_Np * psi_s_Np * psi_re_N * psi_ec_Np


@equation("N", en="(7.14)")
def N0_Rk_p(psi_sus: Value, psi_c: Value, tau_Rk: Value, d: Value, h_ef: Value) -> Value:
    return psi_sus * psi_c * tau_Rk * pi * d * h_ef


@equation("N", etag="5.2.2.3 a")
def N0_Rk_p__etag(psi_c: Value, tau_Rk: Value, d: Value, h_ef: Value) -> Value:
    return psi_c * tau_Rk * pi * d * h_ef


@equation(en="(7.14a) and (7.14b)")
def psi_sus(psi0_sus: Value, alpha_sus: Value) -> Value:
    return min(1 + psi0_sus - alpha_sus, 1)


@equation("mm", en="(7.15)")
def s_cr_Np(d: Value, psi_sus: Value, tau_Rk_ucr: Value, h_ef: Value) -> Value:
    return min(7.3 * d * sqrt(psi_sus * tau_Rk_ucr), 3 * h_ef)


@equation("mm", etag="5.2.2.3 b")
def s_cr_Np__etag(d: Value, tau_Rk_ucr: Value, h_ef: Value) -> Value:
    return min(20 * d * sqrt(tau_Rk_ucr / 7.5), 3 * h_ef)


@equation("mm", en="(7.16)", etag="5.2.2.3 b")
def c_cr_Np(s_cr_Np: Value) -> Value:
    return s_cr_Np / 2


@equation("mm2", en="7.2.1.6 (3)", etag="5.2.2.3 b")
def A0_p_N(s_cr_Np: Value) -> Value:
    return s_cr_Np**2


@equation(en="(7.17)", etag="5.2.2.3 d")
def psi_g_Np(psi0_g_Np: Value, s: Value, s_cr_Np: Value) -> Value:
    return max(psi0_g_Np - sqrt(s / s_cr_Np) * (psi0_g_Np - 1), 1)


@equation(en="(7.18)", etag="5.2.2.3 d")
def psi0_g_Np(n: Value, psi_c: Value, tau_Rk: Value, tau_Rk_c: Value) -> Value:
    return max(sqrt(n) - (sqrt(n) - 1) * (psi_c * tau_Rk / tau_Rk_c) ** 1.5, 1)


@equation("MPa", en="(7.19)")
def tau_Rk_c(k_3: Value, d: Value, h_ef: Value, f_ck: Value) -> Value:
    return k_3 / (pi * d) * sqrt(h_ef * f_ck)


@equation("MPa", etag="5.2.2.3 d")
def tau_Rk_c__etag(k: Value, d: Value, h_ef: Value, f_ck: Value) -> Value:
    return k / d * sqrt(h_ef * f_ck)


@equation(en="(7.20)", etag="5.2.2.3 c")
def psi_s_Np(c: Value, c_cr_Np: Value) -> Value:
    return min(0.7 + 0.3 * c / c_cr_Np, 1)


@equation(en="(7.21)", etag="5.2.2.3 e")
def psi_ec_Np(e_1: Value, e_2: Value, s_cr_Np: Value) -> Value:
    return 1 / (1 + 2 * e_1 / s_cr_Np) / (1 + 2 * e_2 / s_cr_Np)


# Splitting. The cone's area and factors are taken on c_cr,sp.


@equation("N", en="(7.23)", etag="5.2.2.6")
def N_Rk_sp(
    N0_Rk_sp: Value, A_c_N: Value, A0_c_N: Value, psi_s_N: Value, psi_re_N: Value, psi_ec_N: Value, psi_h_sp: Value
) -> Value:
    return N0_Rk_sp * A_c_N / A0_c_N * psi_s_N * psi_re_N * psi_ec_N * psi_h_sp


@equation("N", en="7.2.1.7 (2) d")
def N0_Rk_sp(N0_Rk_c: Value, N_Rk_p: Value) -> Value:
    return min(N0_Rk_c, N_Rk_p)


@equation(en="(7.24)")
def psi_h_sp(h: Value, h_min: Value, h_ef: Value, c: Value) -> Value:
    return min((h / h_min) ** (2 / 3), max(1, ((h_ef + 1.5 * c) / h_min) ** (2 / 3)), 2)


@equation(etag="5.2.2.6")
def psi_h_sp__etag(h: Value, h_min: Value) -> Value:
    return min((h / h_min) ** (2 / 3), 1.5)


@equation(etag="5.2.2.6")
def psi_h_sp__bonded(h: Value, h_min: Value, h_ef: Value) -> Value:
    return min((h / h_min) ** (2 / 3), max(1, (2 * h_ef / h_min) ** (2 / 3)), 1.5)


# Blow-out of headed anchors


@equation("N", en="(7.25)")
def N_Rk_cb(
    N0_Rk_cb: Value, A_c_Nb: Value, A0_c_Nb: Value, psi_s_Nb: Value, psi_g_Nb: Value, psi_ec_Nb: Value
) -> Value:
    return N0_Rk_cb * A_c_Nb / A0_c_Nb * psi_s_Nb * psi_g_Nb * psi_ec_Nb


@equation("N", en="(7.26)")
def N0_Rk_cb(k_5: Value, c_1: Value, A_h: Value, f_ck: Value) -> Value:
    return k_5 * c_1 * sqrt(A_h) * sqrt(f_ck)


@equation("mm2", en="(7.27)")
def A0_c_Nb(c_1: Value) -> Value:
    return (4 * c_1) ** 2


@equation("mm2", en="7.2.1.8 (3)")
def A_c_Nb(b: Value, c_1: Value, h_ef: Value, h: Value) -> Value:
    """The side face within 2 c_1 of the heads: b is its width."""
    return b * (min(2 * c_1, h_ef) + min(2 * c_1, max(h - h_ef, 0)))


@equation(en="(7.28)")
def psi_s_Nb(c_2: Value, c_1: Value) -> Value:
    return min(0.7 + 0.3 * c_2 / (2 * c_1), 1)


@equation(en="(7.29)")
def psi_g_Nb(n: Value, s_2: Value, c_1: Value) -> Value:
    return max(sqrt(n) + (1 - sqrt(n)) * s_2 / (4 * c_1), 1)


@equation(en="(7.30)")
def psi_ec_Nb(e_N: Value, c_1: Value) -> Value:
    return 1 / (1 + 2 * e_N / (4 * c_1))
