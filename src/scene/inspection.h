#pragma once

#include "scene/address.h"
#include "scene/value.h"

#include <map>
#include <vector>

namespace lb {

struct Scene;

enum class CompareLayout { Off, Grid, Wipe, Difference };
enum class InspectView {
    Result,
    Ambient,
    Environment,
    Diffuse,
    Specular,
    Emissive,
    NdotL,
    Shadow,
    Occlusion,
    Normals,
    Uvs,
    BaseColor,
    Position,
    Mask,
    FirstInput ///< From here on: the material's inputs that have a view, in their order.
};
enum class VariableView { Color, Signed, Arrow };
enum class PlotKind { Lobe, Falloff, Energy, Slice, Spectrum };
enum class Animated { Nothing, Light, Model, Environment };

constexpr size_t maxVariations = 9;
constexpr int maxProbePaths = 16;

/// One picture of a comparison: the scene with some values changed. All else stays linked.
struct Variation {
    QString label;
    std::vector<std::pair<Address, Value>> changes;
    std::vector<Scene> pinned; ///< None, or one scene that is shown in its place, through its camera.

    bool operator==(const Variation&) const;
};

struct Compare {
    CompareLayout layout = CompareLayout::Off;
    double wipe = 0.5;
    double gain = 8;
    std::vector<Variation> variations;
    Source reference;

    /// It then takes the place of the variations.
    bool holdsReference() const {
        return !reference.empty() && (layout == CompareLayout::Wipe || layout == CompareLayout::Difference);
    }
    bool isOn() const { return holdsReference() || (layout != CompareLayout::Off && variations.size() >= 2); }
    bool operator==(const Compare&) const = default;
};

struct Inspect {
    InspectView view = InspectView::Result;
    LightId light;
    int overlay = 0; ///< Whose mask is shown.
    bool wireframe = false;
    bool hairs = false;
    bool probe = false;
    Vec3 probeAt{0};
    bool probeFixed = false;
    bool lobe = false;
    int paths = 3;
    bool sideView = false;
    QString variable; ///< Of a program. See ShaderProgram::findVariable().
    VariableView variableAs = VariableView::Color;
    int turn = 1;
    bool markInvalid = false;

    bool showsALight() const { return probe || view == InspectView::NdotL || view == InspectView::Shadow; }

    bool operator==(const Inspect&) const = default;
};

struct PlotSettings {
    PlotKind kind = PlotKind::Lobe;
    double lightAngle = 45;
    QStringList models; ///< Empty for the one that lights the material.

    bool logarithmic = false;
    bool turnsLight = false;

    bool operator==(const PlotSettings&) const = default;
};

struct Mistakes {
    bool noRenormalize = false;
    bool noClamp = false;
    bool highlightBehind = false;
    bool untransformedNormals = false;
    bool noGamma = false;
    bool mixedSpaces = false;
    bool untransformedPositions = false;
    bool normalsByModelMatrix = false;
    bool normalsAsPoints = false;
    bool eyeAtOrigin = false;
    bool lightReversed = false;
    bool highlightReversed = false;
    bool lightNotNormalized = false;
    bool viewNotNormalized = false;
    bool halfNotNormalized = false;
    bool notANumber = false;

    bool operator==(const Mistakes&) const = default;
};

struct Animation {
    Animated target = Animated::Nothing;
    std::optional<LightId> light = LightId(); ///< Without one, as in a turntable, all of them.
    double time = 0;                          ///< In turns.
    double seconds = 8;

    bool operator==(const Animation&) const = default;
};

struct CustomShader {
    Source file;
    QString source;
    QString basedOn = "blinn-phong";
    std::map<QString, Value> uniforms;

    bool operator==(const CustomShader&) const = default;
};

} // namespace lb
