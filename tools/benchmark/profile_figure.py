"""The performance profile of a benchmark (Dolan and Moré 2002)."""

import math

from figures import LABELS, Result

COLOURS = {
    "lpcert": "#c2410c",
    "soplex": "#1d4ed8",
    "esolver": "#0f766e",
    "best": "#7e22ce",
    "highs-ipm": "#a16207",
    "highs": "#7e22ce",
    "clp": "#57534e",
}


def performance_profile(results: list[Result], best_only: bool) -> str:
    """An SVG of the share of models that each solver finishes within a factor of the fastest."""
    left, top, width, height, doublings = 56, 16, 520, 280, 8

    def x(factor: float) -> float:
        return left + width * min(math.log2(factor) / doublings, 1)

    def y(share: float) -> float:
        return top + height * (1 - share)

    def text(at_x: float, at_y: float, words: str, anchor: str, colour: str = "#292524") -> str:
        return f'<text x="{at_x:.0f}" y="{at_y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for k in range(doublings + 1):
        parts += [
            f'<path d="M{x(2**k):.0f} {top}v{height}" stroke="#e7e5e4"/>',
            text(x(2**k), y(0) + 18, f"{2**k}", "middle"),
        ]
    for k in range(5):
        parts += [
            f'<path d="M{left} {y(k / 4):.0f}h{width}" stroke="#e7e5e4"/>',
            text(left - 8, y(k / 4) + 4, f"{k / 4:.0%}", "end"),
        ]
    parts.append(
        text(left + width / 2, y(0) + 40, "Models solved within this factor of the fastest solver", "middle")
    )
    for place, solver in enumerate(["lpcert", "best"] if best_only else results[0].runs):
        chosen = [(r, (r.float_peer() or "lpcert") if solver == "best" else solver) for r in results]
        factors = sorted(
            r.charged(name) / min(map(r.charged, r.runs)) for r, name in chosen if r.succeeded(name)
        )
        label = LABELS.get(solver, "The best of HiGHS's two methods and Clp")
        steps = "".join(
            f"H{x(f):.1f}V{y((k + 1) / len(results)):.1f}" for k, f in enumerate(factors) if f < 2**doublings
        )
        stroke = f'fill="none" stroke="{COLOURS[solver]}" stroke-width="2"'
        parts.append(f'<path d="M{left} {y(0)}{steps}H{left + width}" {stroke}/>')
        parts.append(text(left + width - 10, y(0) - 108 + 18 * place, label, "end", COLOURS[solver]))
    font = 'font-family="sans-serif" font-size="13"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 348" {font}>'
    return "\n".join([opening, *parts, "</svg>\n"])
