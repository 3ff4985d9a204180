#pragma once

#include "publish/page_control.h"
#include "publish/web/page_assets.h"

namespace lb {

/// The values of the controls that have been moved, by their keys.
using ControlValues = std::map<QString, Json>;

/// Gives the frame for such values. It fails for values that a page cannot show.
using FrameSource = std::function<Result<Json>(const ControlValues&)>;

/// A control, or one number of a control that has several, with the values at which its frames are taken.
struct ControlAxis {
    const PageControl* control = nullptr;
    int component = -1;
    std::vector<Json> knots;
    bool glides = false; ///< The player mixes the frames of the two nearest knots.

    void setIn(ControlValues& values, const Json& knot) const;
};

/// Finds the knots of a control: so many that mixing their frames is as good as the real frame. A control that changes
/// a mesh or a picture cannot glide, and gets as many `stops` as are worth their bytes. Stops that a page cannot show
/// are taken out. It fails, with the reason, if that leaves the control nothing to do.
Result<std::vector<ControlAxis>> axesOfControl(PageControl& control, const FrameSource& frameFor,
                                               const PageAssets& assets);

/// Adds the knots that it takes to glide while the other controls have these values.
void refineAxis(ControlAxis& axis, const FrameSource& frameFor, const ControlValues& others);

} // namespace lb
