#include "publish/control_tables.h"

#include "publish/frame_difference.h"

namespace lb {
namespace {

using AxisSet = std::set<size_t>;

/// One control may show only while another is away from its start, so each is tried against several settings of the
/// others. Every choice is among them.
std::vector<ControlValues> settingsToTry(const std::vector<ControlAxis>& axes) {
    size_t count = axes.size() < 2 ? 0 : 2;
    for (const ControlAxis& axis : axes)
        if (count > 0 && axis.control->start.is_string())
            count = std::max(count, axis.knots.size());
    std::vector<ControlValues> settings(count + 1);
    for (size_t round = 1; round <= count; ++round) {
        for (size_t index = 0; index < axes.size(); ++index) {
            const ControlAxis& axis = axes[index];
            const double share = std::fmod(0.21 + 0.382 * double(round) + 0.17 * double(index), 0.8) + 0.1;
            const auto start = size_t(std::ranges::find(axis.knots, axis.control->start) - axis.knots.begin());
            axis.setIn(settings[round],
                       axis.glides
                           ? Json(std::lerp(axis.knots.front().get<double>(), axis.knots.back().get<double>(), share))
                           : axis.knots[(start + round + (round > 1 ? index % 2 : 0)) % axis.knots.size()]);
        }
    }
    return settings;
}

/// For each place that any control changes: the axes that do.
std::map<std::string, AxisSet> axesOfPlaces(const std::vector<ControlAxis>& axes, const FrameSource& frameFor,
                                            const std::vector<ControlValues>& settings) {
    constexpr size_t knotsToTry = 8;
    std::map<std::string, AxisSet> found;
    for (const ControlValues& setting : settings) {
        const Result<Json> before = frameFor(setting);
        for (size_t index = 0; before && index < axes.size(); ++index) {
            const std::vector<Json>& knots = axes[index].knots;
            const bool triesAll = setting.empty() || axes[index].control->start.is_string();
            const size_t count = triesAll ? knots.size() : std::min(knots.size(), knotsToTry);
            for (size_t tried = 0; tried < count; ++tried) {
                ControlValues values = setting;
                axes[index].setIn(values, knots[tried * (knots.size() - 1) / (count - 1)]);
                for (const std::string& place : placesOfChange(*before, frameFor(values).value_or(*before)))
                    found[place].insert(index);
            }
        }
    }
    // A place that is replaced as a whole takes in those within it.
    for (auto& [place, own] : found) {
        const std::string within = place + '/';
        for (auto inner = found.lower_bound(within); inner != found.end() && inner->first.starts_with(within);
             inner = found.erase(inner))
            own.merge(inner->second);
    }
    return found;
}

/// An axis that glides has one row more: its first is for a control that was never moved.
size_t rowsAlong(const ControlAxis& axis) {
    return axis.knots.size() + (axis.glides ? 1 : 0);
}

size_t rowsOfTable(const std::vector<ControlAxis>& axes) {
    double rows = 1;
    for (const ControlAxis& axis : axes)
        rows *= double(rowsAlong(axis));
    return size_t(std::min(rows, 1e9));
}

/// Drops every second knot of the finest axes until the table is small enough.
Result<> thinOut(std::vector<ControlAxis>& axes) {
    constexpr size_t mostRows = 4000;
    while (rowsOfTable(axes) > mostRows) {
        ControlAxis& finest = *std::ranges::max_element(
            axes, {}, [](const ControlAxis& each) { return each.glides ? each.knots.size() : 0; });
        if (!finest.glides || finest.knots.size() <= 2) {
            QStringList keys;
            for (const ControlAxis& axis : axes)
                keys << axis.control->key;
            keys.removeDuplicates();
            return fail("these controls have too many combinations for one page: " + keys.join(", "));
        }
        for (size_t index = 1; index + 1 < finest.knots.size(); ++index)
            finest.knots.erase(finest.knots.begin() + ptrdiff_t(index));
    }
    return {};
}

Json tableOfPlaces(const std::vector<ControlAxis>& axes, const std::vector<std::string>& places,
                   const FrameSource& frameFor, const Json& start) {
    Json table{{"places", places}, {"axes", Json::array()}, {"rows", Json::array()}};
    for (const ControlAxis& axis : axes)
        table["axes"].push_back({{"control", axis.control->key},
                                 {"component", axis.component},
                                 {"knots", axis.knots},
                                 {"glides", axis.glides}});
    for (size_t row = 0; row < rowsOfTable(axes); ++row) {
        ControlValues values;
        size_t rest = row; // The first axis changes fastest.
        for (const ControlAxis& axis : axes) {
            const size_t along = std::exchange(rest, rest / rowsAlong(axis)) % rowsAlong(axis);
            if (along > 0 || !axis.glides)
                axis.setIn(values, axis.knots[along - (axis.glides ? 1 : 0)]);
        }
        const Result<Json> frame = frameFor(values);
        Json& cells = table["rows"].emplace_back(Json::array());
        for (const std::string& place : places)
            cells.push_back(valueAtPlace(frame ? *frame : start, place));
    }
    return table;
}

} // namespace

Result<Json> tabulateControls(std::vector<ControlAxis> axes, const FrameSource& frameFor) {
    const Result<Json> start = frameFor({});
    if (!start)
        return fail(start);
    const std::vector<ControlValues> settings = settingsToTry(axes);
    if (settings.size() > 1)
        for (ControlAxis& axis : axes)
            refineAxis(axis, frameFor, settings[1]);
    std::map<AxisSet, std::vector<std::string>> placesOfAxes;
    for (const auto& [place, own] : axesOfPlaces(axes, frameFor, settings))
        placesOfAxes[own].push_back(place);
    Json tables = Json::array();
    for (const auto& [indices, places] : placesOfAxes) {
        std::vector<ControlAxis> own;
        for (const size_t index : indices)
            own.push_back(axes[index]);
        if (const Result<> thinned = thinOut(own); !thinned)
            return fail(thinned);
        tables.push_back(tableOfPlaces(own, places, frameFor, *start));
    }
    return tables;
}

} // namespace lb
