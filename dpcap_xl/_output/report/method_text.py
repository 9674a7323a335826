"""The report's account of the method. docs/method.md has the evidence in full."""

from collections.abc import Iterator

from dpcap_xl._engine.model import Project
from dpcap_xl._text.language import Text


def paragraphs(project: Project) -> Iterator[Text]:
    yield Text(
        "Axes. x is forward from midships, y is to starboard, and Mz = Fy·x − Fx·y. Heading α is "
        "where the weather comes from, and δ is where a thrust points, both clockwise from the "
        "bow.",
        "Оси. Ось x направлена в нос от миделя, ось y — на правый борт, Mz = Fy·x − Fx·y. "
        "Курсовой угол α показывает, откуда приходит возмущение, угол δ — куда направлена тяга; "
        "оба отсчитываются по часовой стрелке от носа.",
    )
    yield Text(
        "Loads. Wind, current and wave drift follow chapters 2, 3 and 4 of appendix 1, times the "
        "dynamic factor; external forces take no factor. Waves follow the wind by the table "
        "below, linearly between its columns and never beyond them.",
        "Нагрузки. Силы ветра, течения и волнового дрейфа определены по разд. 2, 3 и 4 приложения "
        "1 и умножены на динамический коэффициент; к внешним силам он не применяется. Волнение "
        "связано с ветром таблицей ниже, линейно между ее столбцами и без экстраполяции.",
    )
    yield Text(
        "Thrust. It follows chapter 5 of appendix 1, times the thrust factor. A tunnel pushes "
        "sideways. A steerable unit pushes any way outside its forbidden sectors. A propeller "
        "runs either ahead, with its rudder, or astern. Power above idle goes as thrust to the "
        "power 1.5, unless the maker gives a curve.",
        "Тяга. Определена по разд. 5 приложения 1 с коэффициентом потери тяги. ПУ создает боковую "
        "силу, поворотный движитель — силу в любом направлении вне запрещенных секторов. Гребной "
        "винт работает либо вперед, с рулем, либо назад. Мощность сверх холостого хода "
        "пропорциональна тяге в степени 1,5, если нет кривой изготовителя.",
    )
    if project.buses:
        yield Text(
            "Power. Thrusters take no more than their bus's generators give, less its other load; "
            "tied buses pool their power. A shared feed takes half from each bus, and half the "
            "rated power at most once one is dead. A standby feed acts only when the first bus is "
            "dead.",
            "Мощность. Движители берут не больше, чем дают генераторы шины за вычетом прочей "
            "нагрузки; объединенные шины работают совместно. Совместное питание берет поровну с "
            "двух шин, а при потере одной — не более половины номинала. Резервное включается "
            "только при потере первой шины.",
        )
    if project.vessel.class_notation != "DYNPOS-1":
        yield Text(
            "Failures. Each thruster, rudder (stuck amidships), generator and bus fails in turn, "
            "as does each single failure of the input. The worst has the lowest mean limit over "
            "all headings and currents.",
            "Отказы. Поочередно отказывают каждый движитель, руль (остается в ДП), генератор и "
            "шина, а также заданные группы. Наихудший отказ — с наименьшим средним пределом по "
            "всем курсовым углам и течениям.",
        )
    yield Text(
        "The limit. It is the last wind, going up from calm, at which some allocation of thrust "
        "balances the load (2.1.2). The search covers every allocation, and the one of least "
        "power is reported. Each was checked against the balance and every limit before it was "
        "written.",
        "Предел. Это последняя скорость ветра, считая от штиля, при которой найдется "
        "распределение тяги, уравновешивающее нагрузку (2.1.2). Поиск охватывает все "
        "распределения; приводится то, что требует наименьшей мощности. Каждое перед записью "
        "проверено на баланс и на все ограничения.",
    )
    if any(unit.rpm_min and unit.pitch == "fixed" for unit in project.thrusters):
        yield Text(
            "Least thrust. A fixed-pitch unit with a least speed is either stopped or gives at "
            "least the thrust of A1 5.2.7. The limit found without this is lowered until it holds "
            "with it.",
            "Минимальный упор. ВФШ с минимальной частотой вращения либо остановлен, либо дает не "
            "меньше упора по п. 5.2.7 приложения 1. Предел, найденный без этого условия, "
            "снижается, пока оно не выполнится.",
        )


_FITS_EXAMPLE = Text(
    "This reproduces the guideline's example.", "Так воспроизводится пример Руководства."
)


def readings(project: Project) -> Iterator[tuple[str, Text, Text]]:
    """Those that affect this project: the clause, the reading and its reason."""
    if any("wave" not in hull.coefficients for hull in project.loading_conditions):
        yield (
            "A1 4.2.2",
            Text(
                "CX = +0.026·h1·h2·f, without the printed minus.",
                "CX = +0,026·h1·h2·f, без напечатанного минуса.",
            ),
            Text(
                "As printed, head seas would pull the vessel forward, unlike in the guideline's "
                "example.",
                "С минусом встречное волнение тянуло бы судно вперед, вопреки примеру Руководства.",
            ),
        )
        yield (
            "A1 4.2.3",
            Text("The bow angle β is in radians.", "Угол β берется в радианах."),
            _FITS_EXAMPLE,
        )
        yield (
            "A1 4.2.3",
            Text("CWLA is held within 0.85 to 1.15.", "CWLA ограничен значениями от 0,85 до 1,15."),
            Text("The formula is stated for that range.", "Формула дана для этого диапазона."),
        )
    if project.conditions.sea_area == "fetch":
        yield (
            "A1 4.3.1",
            Text(
                "Waves follow formulas 1, 3 and 8 of RD 52.10.865-2017, up to 50 m/s.",
                "Волнение — по формулам 1, 3 и 8 РД 52.10.865-2017, до 50 м/с.",
            ),
            Text(
                "The guideline has no formula for a limited fetch.",
                "В Руководстве нет формулы для ограниченного разгона.",
            ),
        )
    else:
        yield (
            "A2",
            Text(
                "Below the first tabulated period, Tz keeps that value.",
                "Ниже первого табличного периода Tz сохраняет его значение.",
            ),
            Text("Calm has no period.", "Для штиля период не определен."),
        )
    yield (
        "A1 5.6.2",
        Text("F0 is in newtons for P in kW.", "F0 получается в ньютонах при P в кВт."),
        _FITS_EXAMPLE,
    )
    if any(unit.rudder for unit in project.thrusters):
        yield (
            "A1 5.3.2",
            Text("FX = F0·(1 − (AR/D²)·fXR).", "FX = F0·(1 − (AR/D²)·fXR)."),
            Text(
                "As printed, a rudder amidships would change the thrust, unlike in the "
                "guideline's example.",
                "По напечатанной формуле руль в ДП менял бы тягу, вопреки примеру Руководства.",
            ),
        )
        yield (
            "A1 5.6.4",
            Text(
                "A rudder stops at the least of its own greatest angle, {limit}°, and the angle "
                "at which FX falls to zero.",
                "Перекладка ограничена наименьшим из углов: максимального, {limit}° и того, при "
                "котором FX падает до нуля.",
            ).filled(limit=project.conditions.rudder_limit_deg),
            Text(
                "The example lists 35°, but its results fit about 30°.",
                "В примере указано 35°, но его результаты отвечают примерно 30°.",
            ),
        )
