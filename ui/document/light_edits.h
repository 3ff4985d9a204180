#pragma once

#include "document/document.h"

namespace lb {

/// Under a name that no other light has.
void addAndSelectLight(Document& document, const QString& description, Light light);

/// Where the camera looks. In Studio, a point or spot light falls off as real light does.
void addNewLight(Document& document, LightType type);

/// Gives a light the place, aim, size and roll that `shown` has in the viewport, where it may be along its orbit.
void moveLight(Document& document, int index, const Light& shown, const QString& description = "Move Light");

/// Gives the profile to the selected point or spot light, or else to a new lamp over the model.
Result<> useProfile(Document& document, const QString& path);

} // namespace lb
