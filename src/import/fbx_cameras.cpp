#include "import/fbx_cameras.h"

#include "base/text.h"

namespace lb {
namespace {

// As FBX numbers them.
enum class ApertureMode { HorizontalAndVertical, Horizontal, Vertical, FocalLength };
enum class GateFit { None, Vertical, Horizontal, Fill, Overscan };

/// The picture's width / height.
double fbxAspect(const FbxObject& lens) {
    const double width = lens.number("AspectWidth").value_or(1);
    const double height = lens.number("AspectHeight").value_or(1);
    const double mode = lens.number("AspectRatioMode").value_or(0);
    const double aspect = mode == 3 ? 1 / height : mode == 4 ? width : width / height; // These two hold a ratio.
    return std::isnormal(aspect) && aspect > 0 ? aspect : 1;
}

/// The height of the film that the picture covers, in millimetres.
double fbxGateHeight(const FbxObject& lens) {
    constexpr double millimetresPerInch = 25.4;
    const double whole = lens.number("FilmHeight").value_or(0) * lens.number("FilmSqueezeRatio").value_or(1);
    const double byWidth = lens.number("FilmWidth").value_or(0) / fbxAspect(lens);
    const auto fits = [&](GateFit fit) { return lens.number("GateFit") == double(fit); };
    return millimetresPerInch * (fits(GateFit::Horizontal) ? byWidth
                                 : fits(GateFit::Fill)     ? std::min(whole, byWidth)
                                 : fits(GateFit::Overscan) ? std::max(whole, byWidth)
                                                           : whole);
}

/// In degrees.
double fbxVerticalFieldOfView(const FbxObject& lens) {
    const auto is = [&](ApertureMode mode) { return lens.number("ApertureMode") == double(mode); };
    const double angle = lens.number("FieldOfView").value_or(0);
    if (is(ApertureMode::HorizontalAndVertical))
        return lens.number("FieldOfViewY").value_or(0);
    if (is(ApertureMode::Vertical))
        return angle;
    const double byFilm = fbxGateHeight(lens) / 2 / lens.number("FocalLength").value_or(0);
    const double tangent = is(ApertureMode::FocalLength) && std::isnormal(byFilm)
                               ? byFilm
                               : std::tan(glm::radians(angle) / 2) / fbxAspect(lens);
    return 2 * glm::degrees(std::atan(tangent));
}

/// OrthoZoom is the size along the side that the gate fits: in Blender's units, or else in Maya's width of 30.
double fbxOrthographicHeight(const FbxObject& lens, bool isFromBlender, double scale) {
    const double size = lens.number("OrthoZoom").value_or(1) * (isFromBlender ? scale : 30);
    const double aspect = fbxAspect(lens);
    const bool isWiderThanFilm = aspect * lens.number("FilmHeight").value_or(1) > lens.number("FilmWidth").value_or(1);
    const auto fits = [&](GateFit fit) { return lens.number("GateFit") == double(fit); };
    return fits(GateFit::Horizontal) || fits(isWiderThanFilm ? GateFit::Fill : GateFit::Overscan) ? size / aspect
                                                                                                  : size;
}

} // namespace

std::vector<NamedCamera> fbxCameras(const FbxDocument& document, const FbxPlaces& places) {
    std::vector<std::pair<const FbxObject*, Camera>> found;
    for (const auto& [model, place] : places) {
        for (const FbxObject* lens : model->attached("NodeAttribute")) {
            if (lens->subkind() != "Camera")
                continue;
            Camera camera; // It looks along its own X axis.
            camera.position = place.fileFromModel[3];
            camera.target = camera.position + Vec3(place.fileFromModel[0]);
            camera.up = place.fileFromModel[1];
            if (const double fov = fbxVerticalFieldOfView(*lens); fov > 0.01 && fov < 179)
                camera.fov = fov;
            if (lens->number("CameraProjectionType") == 1.0)
                camera = orthographicOfHeight(
                    camera, fbxOrthographicHeight(*lens, document.blenderVersion() > 0, camera.distance()));
            if (std::isnormal(camera.distance()) && std::isnormal(glm::length(camera.up)))
                found.emplace_back(model, camera);
        }
    }
    std::ranges::sort(found, {}, [](const auto& each) { return each.first->record; });
    std::vector<NamedCamera> cameras;
    cameras.reserve(found.size());
    for (const auto& [model, camera] : found)
        cameras.push_back({decodedText(model->name()), camera});
    return cameras;
}

} // namespace lb
