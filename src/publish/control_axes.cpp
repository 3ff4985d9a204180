#include "publish/control_axes.h"

#include "base/text.h"
#include "publish/frame_difference.h"

namespace lb {
namespace {

double alongSlider(const Parameter& parameter, double share) {
    const auto [least, most] = parameter.slider;
    const double value =
        parameter.logarithmic && least > 0 ? least * std::pow(most / least, share) : std::lerp(least, most, share);
    return share == 0 ? least : share == 1 ? most : formatNumber(value, 3).toDouble();
}

/// The meshes and textures that a frame needs.
PageAssets::Ids dataNamedIn(const Json& frame, const PageAssets& assets) {
    PageAssets::Ids ids = assets.namedIn(frame);
    std::erase_if(ids, [](const std::string& id) { return id.starts_with("program"); });
    return ids;
}

/// Those that matter most come first, in case there is no room for all.
std::vector<Json> stopsWorthHaving(const Parameter& parameter) {
    constexpr int everyOneUpTo = 24;
    std::vector<Json> stops;
    if (parameter.kind == Kind::Integer) {
        for (double stop = parameter.slider.min; stop <= parameter.slider.max;
             stop += stop < everyOneUpTo ? 1 : std::exp2(std::floor(std::log2(stop)) - 1))
            stops.emplace_back(stop);
        return stops;
    }
    stops = {parameter.slider.min, parameter.slider.max};
    for (const int parts : {2, 6, 18, 36})
        for (int part = 1; part < parts; ++part)
            stops.emplace_back(alongSlider(parameter, double(part) / parts));
    return stops;
}

Result<std::vector<ControlAxis>> axisOfStops(PageControl& control, const FrameSource& frameFor,
                                             const PageAssets& assets) {
    constexpr size_t mostBytes = 4 << 20; // They pack to about a tenth.
    constexpr size_t fewestStops = 3;
    const bool isNumber = control.start.is_number();
    const PageAssets::Ids atStart = dataNamedIn(frameFor({}).value_or(Json()), assets);
    PageAssets::Ids needed = atStart;
    std::vector<Json> kept;
    Error refusal{"it has only one value"};
    for (const Json& stop : isNumber ? stopsWorthHaving(control.parameter) : control.stops) {
        const Result<Json> frame = stop == control.start ? Json() : frameFor({{control.key, stop}});
        if (!frame)
            refusal = frame.error();
        needed.merge(dataNamedIn(frame.value_or(Json()), assets));
        if (isNumber && kept.size() >= fewestStops && assets.bytesOf(needed) > assets.bytesOf(atStart) + mostBytes)
            break;
        if (frame && std::ranges::count(kept, stop) == 0)
            kept.push_back(stop);
    }
    if (std::ranges::count(kept, control.start) == 0)
        kept.push_back(control.start);
    if (isNumber)
        std::ranges::sort(kept);
    if (kept.size() < 2)
        return tl::unexpected(refusal);
    control.stops = kept;
    return std::vector{ControlAxis{&control, -1, kept}};
}

/// One change, as when a layer is switched on, leaves a control free to glide on either side of it.
Result<bool> keepsChangingData(const ControlAxis& axis, const FrameSource& frameFor, const PageAssets& assets) {
    std::set<PageAssets::Ids> kinds;
    for (const int share : {1, 3, 5}) {
        ControlValues values;
        axis.setIn(values, alongSlider(axis.control->parameter, share / 6.0));
        const Result<Json> frame = frameFor(values);
        if (!frame)
            return fail(frame);
        kinds.insert(dataNamedIn(*frame, assets));
    }
    return kinds.size() == 3;
}

class KnotFinder {
public:
    KnotFinder(const ControlAxis& axis, const FrameSource& frameFor, ControlValues others)
        : m_axis(axis), m_frameFor(frameFor), m_values(std::move(others)) {}

    std::vector<Json> refined() {
        const std::vector<double> knots(m_axis.knots.begin(), m_axis.knots.end());
        Json from = frameAt(knots.front());
        m_knots = {knots.front()};
        for (size_t index = 1; index < knots.size(); ++index) {
            Json to = frameAt(knots[index]);
            split(knots[index - 1], from, knots[index], to);
            from = std::move(to);
        }
        return m_knots;
    }

private:
    Json frameAt(double value) {
        m_axis.setIn(m_values, value);
        return m_frameFor(m_values).value_or(Json());
    }

    void split(double low, const Json& from, double high, const Json& to) {
        constexpr size_t mostKnots = 3000;
        // Off the middle, where a whole turn or a wave would pass for a straight line.
        constexpr double tried = 0.4375;
        const Parameter& parameter = m_axis.control->parameter;
        const double width = parameter.slider.max - parameter.slider.min;
        const double narrowest = m_axis.control->seconds > 0 ? width / m_axis.control->seconds / 40
                                 : parameter.logarithmic     ? std::max(low / 500, width / 1e5)
                                                             : width / 500;
        if (const double middle = formatNumber(std::lerp(low, high, tried), 7).toDouble();
            high - low > narrowest && m_knots.size() < mostKnots) {
            const Json frame = frameAt(middle);
            if (!isMixOf(frame, from, to, (middle - low) / (high - low))) {
                split(low, from, middle, frame);
                return split(middle, frame, high, to);
            }
        }
        m_knots.emplace_back(high);
    }

    const ControlAxis& m_axis;
    const FrameSource& m_frameFor;
    ControlValues m_values;
    std::vector<Json> m_knots;
};

} // namespace

void ControlAxis::setIn(ControlValues& values, const Json& knot) const {
    if (component >= 0)
        values.try_emplace(control->key, control->start).first->second[size_t(component)] = knot;
    else if (glides || knot != control->start)
        values[control->key] = knot;
    else
        values.erase(control->key);
}

void refineAxis(ControlAxis& axis, const FrameSource& frameFor, const ControlValues& others) {
    if (axis.glides)
        axis.knots = KnotFinder(axis, frameFor, others).refined();
}

Result<std::vector<ControlAxis>> axesOfControl(PageControl& control, const FrameSource& frameFor,
                                               const PageAssets& assets) {
    if (!control.stops.empty() || control.parameter.kind == Kind::Integer)
        return axisOfStops(control, frameFor, assets);
    const auto [least, most] = control.parameter.slider;
    if (least >= most)
        return fail("it has only one value");
    std::vector<ControlAxis> axes;
    for (size_t index = 0; index < (control.start.is_array() ? control.start.size() : 1); ++index) {
        ControlAxis& axis =
            axes.emplace_back(ControlAxis{&control, control.start.is_array() ? int(index) : -1, {}, true});
        // Something may happen between two moments that are alike, so a time is looked at often from the start.
        const int pieces = std::clamp(int(4 * control.seconds), 1, 2000);
        for (int piece = 0; piece <= pieces; ++piece)
            axis.knots.emplace_back(std::lerp(least, most, double(piece) / pieces));
        const Result<bool> needsStops = keepsChangingData(axis, frameFor, assets);
        if (!needsStops)
            return fail(needsStops);
        if (*needsStops)
            return control.start.is_array() ? fail("it would need another picture or mesh for each of its values")
                                            : axisOfStops(control, frameFor, assets);
        refineAxis(axis, frameFor, {});
    }
    return axes;
}

} // namespace lb
