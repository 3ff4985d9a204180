#pragma once

#include "render/probe.h"

namespace lb {

/// The probe's equation as rich text: each term in symbols, then in its numbers. It only sets out what the shaders
/// gave.
QString typesetEquation(const Probe& probe, const Scene& scene);

} // namespace lb
