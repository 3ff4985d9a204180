#pragma once

#include "render/queries/probe.h"
#include "trace/findings.h"

namespace lb {

/// Brief leaves out what a class need not read, and keeps each term to one line.
enum class EquationLength { Whole, Brief };

/// The probe's equation as rich text: each term in symbols, then in its numbers. It only sets out what the shaders
/// gave.
QString typesetEquation(const Probe& probe, const Scene& scene, EquationLength length = EquationLength::Whole);

/// A table of what each vertex of a traced pixel's paths adds, and a note that leads over to the equation.
QString typesetPaths(const std::vector<TracedPath>& paths, EquationLength length = EquationLength::Whole);

/// The colours of both.
QString equationStyleSheet(bool onLightBackground);

} // namespace lb
