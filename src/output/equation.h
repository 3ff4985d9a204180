#pragma once

#include "render/queries/probe.h"
#include "trace/findings.h"

namespace lb {

enum class EquationLength {
    Whole,
    Brief,  ///< For a class: each term on one line, and the lights that are not inspected as one term.
    Results ///< The same without the formulas, which a task may be asking for.
};

/// The probe's equation as rich text: each term in symbols, then in its numbers. It only sets out what the shaders
/// gave.
QString typesetEquation(const Probe& probe, const Scene& scene, EquationLength length = EquationLength::Whole);

/// Of the diffuse and the specular term, as a ReflectionModel has them, with what the probe's layers add.
std::pair<QString, QString> formulasOfTerms(const Probe& probe, const Scene& scene);

/// The equation's last line alone.
QString typesetColor(Color color);

/// A table of what each vertex of a traced pixel's paths adds, and a note that leads over to the equation.
QString typesetPaths(const std::vector<TracedPath>& paths, EquationLength length = EquationLength::Whole);

/// The colours of both.
QString equationStyleSheet(bool onLightBackground);

} // namespace lb
