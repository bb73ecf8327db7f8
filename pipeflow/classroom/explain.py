"""A solved flow, typeset step by step with its numbers substituted."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._solver import methods
from .._solver.methods import DEBORAH, METHODS, Case
from ..errors import InputError
from ..flow import Flow

_LAWS = {
    "colebrook": r"\frac{1}{\sqrt f} = -4\log_{10}\left(\frac{<rough>}{3.7}"
    r" + \frac{1.255}{<re>\sqrt f}\right)",
    "ibrahim": r"\frac{1}{\sqrt{f/2}} = -2.5\ln\left(0.27\times<rough>"
    r" + \frac{0.885}{<re>\sqrt{f/2}}\right)",
    "prandtl": r"\frac{1}{\sqrt f} = 4\log_{10}\left(<re>\sqrt f\right) - 0.4",
    "blasius": r"f = 0.079\,(<re>)^{-0.25}",
    "fully_rough": r"\frac{1}{\sqrt f} = 4\log_{10}\frac{3.7}{<rough>}",
    "dodge_metzner": r"\frac{1}{\sqrt f} = \frac{4}{<n>^{0.75}}\log_{10}\left(<re>\,f^{1-<n>/2}"
    r"\right) - \frac{0.4}{<n>^{1.2}}",
    "reed_pilehvari": r"\frac{1}{\sqrt f} = -4\log_{10}\left(\frac{<rough>}{3.7} + "
    r"\frac{1.26^{<n>^{-1.2}}}{(<re>\,f^{1-<n>/2})^{<n>^{-0.75}}}\right)",
    "irvine": r"f = \left(\frac{D(<n>)}{<re>}\right)^{1/(3\times<n>+1)}",
    "shenoy": r"\frac{1}{\sqrt f} = 3.57\log_{10}\frac{(<re>)^{1/<n>^{0.615}}}"
    r"{6.5^{1/<n>^{1+0.75\times<n>}}}",
    "blasius_type": r"f = \frac{(\log_{10}<n> + 3.93)/50}{(<re>)^{(1.75-\log_{10}<n>)/7}}",
    "darby_melson": r"f = (f_L^m + f_T^m)^{1/m},\quad f_T = 10^a\,(<re>)^{-0.193},"
    r"\quad m = 1.7 + \frac{40000}{<re>}",
    "virk": r"\frac{1}{\sqrt f} = 19\log_{10}\left(<re>\sqrt f\right) - 32.4",
}
_LAWS["weltmann"] = _LAWS["inelastic"] = _LAWS["colebrook"]
_LAWS["virk_wall"] = _LAWS["virk"]

Step = tuple[str, str]


def _tex(value: float) -> str:
    rounded = float(f"{value:.4g}")
    if rounded == 0 or 1e-4 <= abs(rounded) < 1e6:
        return f"{rounded:,.10g}".replace(",", "{,}")
    mantissa, power = f"{rounded:.3e}".split("e")
    return rf"{float(mantissa):g}\times10^{{{int(power)}}}"


def _fill(template: str, values: dict[str, Any]) -> str:
    for name, value in values.items():
        template = template.replace(f"<{name}>", _tex(value))
    return template


@dataclass(frozen=True, repr=False)
class Explanation:
    """Markdown with mathematics; `str` gives its source."""

    markdown: str

    def __repr__(self) -> str:
        return self.markdown

    def _repr_markdown_(self) -> str:
        return self.markdown


def _laminar_steps(flow: Flow, case: Case) -> Iterator[Step]:
    """The Reynolds number, by way of the wall stress that laminar flow would need."""
    model = case.model
    if hasattr(model, "time_constant"):
        yield (
            "Laminar wall stress, by integrating the Carreau curve",
            r"\frac{8V}{D} = <rate>\ \mathrm{s^{-1}} = \frac{4}{\tau_L^3}\int_0^{\tau_L}\tau^2"
            r"\dot\gamma\,d\tau \;\Rightarrow\; \tau_L = <laminar>\ \mathrm{Pa}",
        )
    elif model.yield_stress:
        bingham = r"\frac{\tau_L}{<k>}\left(1 - \frac43\xi + \frac13\xi^4\right)"
        general = (
            r"4n\left(\frac{\tau_L}{<k>}\right)^{1/n}(1-\xi)^{1+1/n}\left[\frac{(1-\xi)^2}{1+3n}"
            r" + \frac{2\xi(1-\xi)}{1+2n} + \frac{\xi^2}{1+n}\right],\ n = <n>"
        )
        law = bingham if model.flow_index == 1 else general
        yield "Laminar flow", r"\frac{8V}{D} = <rate>\ \mathrm{s^{-1}} = " + law
        yield (
            "Its root above the yield stress",
            r"\xi = \frac{<tau_y>}{\tau_L} \;\Rightarrow\; \tau_L = <laminar>\ \mathrm{Pa}",
        )
    elif model.flow_index != 1:
        yield (
            "Laminar wall stress",
            r"\tau_L = K\left(\frac{3n+1}{4n}\,\frac{8V}{D}\right)^n = <k>\left(<stretch>"
            r"\times<rate>\right)^{<n>} = <laminar>\ \mathrm{Pa}",
        )
    else:
        yield (
            "Reynolds number",
            r"\mathrm{Re} = \frac{\rho VD}{\mu} = \frac{<rho>\times<v>\times<d>}{<k>} = <mr>",
        )
        return
    yield (
        "Metzner-Reed number",
        r"\mathrm{Re} = \frac{8\rho V^2}{\tau_L} = \frac{8\times<rho>\times(<v>)^2}{<laminar>} = "
        "<mr>",
    )


def _wilson_thomas_steps(flow: Flow, case: Case) -> Iterator[Step]:
    newtonian, sublayer, plug = methods.wilson_thomas_terms(case, flow.wall_stress)
    u_star = (flow.wall_stress / case.density) ** 0.5
    parts = {"thicker sublayer": sublayer, "plug": plug}
    if flow._asked is None and methods.bridge_share(case, flow.wall_stress):
        parts["bridge to Dodge-Metzner"] = flow.velocity / u_star - newtonian - sublayer - plug
    added = "".join(
        f" {'+-'[int(part < 0)]} {_tex(abs(round(part, 9)))}" for part in parts.values()
    )
    yield (
        f"Wilson and Thomas's model (Newtonian part, {', '.join(parts)})",
        _fill(
            r"\tau_w = <tau>\ \mathrm{Pa}:\quad V = u^*\,\frac{V}{u^*} = <u>\,"
            rf"(<a>{added}) = <v>\ \mathrm{{m/s}}",
            {"a": newtonian, "u": u_star},
        ),
    )
    yield "Fanning factor", r"f = \frac{2\tau_w}{\rho V^2} = <f>"


def _drag_steps(flow: Flow, case: Case) -> Iterator[Step]:
    terms = methods.jenkins_terms(case, flow.velocity, DEBORAH[flow.method])
    elastic = (
        r"N_\zeta = \frac{8V\zeta}{D} = <time_number>,\quad N_\lambda = <relaxation_number>,"
        r"\quad \mathrm{De} = <deborah>"
    )
    factor = (
        r"\frac{f_s}{\sqrt{1+\mathrm{De}^2}} = \frac{<solvent>}{\sqrt{1+<deborah>^2}} = <solution>,"
        r"\quad f_\mathrm{Virk} = <virk>,\quad f = <f>"
    )
    yield METHODS[flow.method].title, _fill(elastic, terms)
    yield "The larger of that and Virk's limit", _fill(factor, terms)


def _friction_steps(flow: Flow, case: Case, own_reynolds: float) -> Iterator[Step]:
    if flow.method == "laminar":
        yield "The flow is **laminar**", r"f = \frac{16}{\mathrm{Re}} = \frac{16}{<mr>} = <f>"
        return
    if flow._in_jump:
        yield "Inside the jump at transition no law applies", r"f = \frac{2\tau_w}{\rho V^2} = <f>"
        return
    if not np.isclose(own_reynolds, flow.reynolds, rtol=1e-9):
        viscosity = _tex(case.reynolds_with(flow.velocity, own_reynolds))
        whose = "The solvent's" if hasattr(case.model, "time_constant") else "The method's own"
        whose = "The wall viscosity's" if METHODS[flow.method].bound else whose
        yield (
            f"{whose} Reynolds number",
            rf"\frac{{<rho>\times<v>\times<d>}}{{{viscosity}}}"
            " = <re>",
        )
    if flow.method == "wilson_thomas":
        yield from _wilson_thomas_steps(flow, case)
    elif flow.method == "local_dodge_metzner":
        local = _tex(methods.local_power_law(case, flow.wall_stress).flow_index)
        yield METHODS[flow.method].title, rf"n' = {local} \;\Rightarrow\; f = <f>"
    elif flow.method in DEBORAH:
        yield from _drag_steps(flow, case)
    else:
        rough_power_law = flow.method == "dodge_metzner" and case.roughness
        law = _LAWS["reed_pilehvari" if rough_power_law else flow.method]
        title = METHODS[flow.method].title
        yield f"The flow is **{flow.regime}**. {title}", law + r" \;\Rightarrow\; f = <f>"


def _steps(flow: Flow, case: Case, own_reynolds: float) -> Iterator[Step]:
    stress = (
        r"\tau_w = \frac{D\,\Delta p}{4L} = \frac{<d>\times<dp>}{4\times<l>} = <tau>\ \mathrm{Pa}"
    )
    if flow._given == "pressure_drop":
        yield "Force balance", stress
    if flow.regime == "at rest":
        yield "Nothing flows", r"V = 0,\quad \tau_w = <tau> \le \tau_y = <tau_y>\ \mathrm{Pa}"
        return
    if flow._given == "pressure_drop":
        yield (
            "The velocity that needs this stress, as the next steps confirm",
            r"V = <v>\ \mathrm{m/s}",
        )
    elif flow._given != "velocity":
        if flow._given == "diameter":
            yield "The diameter found by search, as the next steps confirm", r"D = <d>\ \mathrm{m}"
        yield (
            "Mean velocity",
            r"V = \frac{4Q}{\pi D^2} = \frac{4\times<q>}{\pi\times(<d>)^2} = <v>\ \mathrm{m/s}",
        )
    yield from _laminar_steps(flow, case)
    yield from _friction_steps(flow, case, own_reynolds)
    yield (
        "Pressure drop",
        r"\Delta p = \frac{2f\rho V^2L}{D} = "
        r"\frac{2\times<f>\times<rho>\times(<v>)^2\times<l>}{<d>}"
        r" = <dp>\ \mathrm{Pa}",
    )
    yield "Power lost to friction", r"Q\,\Delta p = <q>\times<dp> = <power>\ \mathrm{W}"


def explain(flow: Flow) -> Explanation:
    """The working behind a single `Flow`, step by step, in SI units."""
    if not isinstance(flow, Flow):
        raise InputError(f"flow is a {type(flow).__name__}. Give the result of pf.solve.")
    if np.ndim(flow.velocity):
        raise InputError(f"flow holds {flow.velocity.size} cases. Solve one case to explain it.")
    model, pipe = flow.fluid._model, flow.pipe
    case = Case(model, flow.fluid.density, pipe.diameter, pipe.roughness)
    rate, n = 8 * flow.velocity / pipe.diameter, model.flow_index
    own = METHODS[flow.method].reynolds(case, flow.velocity, flow.reynolds)
    if METHODS[flow.method].bound:
        own = case.reynolds_with(flow.velocity, methods.wall_viscosity(case, flow.wall_stress))
    values = {
        "rho": case.density, "d": pipe.diameter, "l": pipe.length, "n": n, "k": model[1],
        "rough": pipe.relative_roughness, "tau_y": model.yield_stress, "v": flow.velocity,
        "q": flow.flow_rate, "rate": rate, "stretch": (3 * n + 1) / (4 * n), "re": own,
        "laminar": model.wall_stress(rate), "mr": flow.reynolds, "tau": flow.wall_stress,
        "f": flow.fanning if flow.velocity else 0, "dp": flow.pressure_drop, "power": flow.power,
    }  # fmt: skip
    lines = [
        rf"{i}. {words}: $\displaystyle {_fill(maths, values)}$"
        for i, (words, maths) in enumerate(_steps(flow, case, own), 1)
    ]
    return Explanation("\n\n".join([*lines, *(f"*{note}*" for note in flow.notes)]))
