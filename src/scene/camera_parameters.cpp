#include "scene/parameters.h"

namespace lb {
namespace {

ParameterTable<Camera> makeCameraTable() {
    ParameterTable<Camera> table;
    table.group("Camera");
    table.add(Kind::Vector, "position", at(&Camera::position), "Position", "Where the camera is.")
        .usually(-10, 10)
        .saveAlways();
    table.add(Kind::Vector, "target", at(&Camera::target), "Target", "The point that the camera looks at and orbits.")
        .usually(-3, 3)
        .saveAlways();
    table.add(Kind::Vector, "up", at(&Camera::up), "Up", "The direction that is up in the picture.")
        .usually(-1, 1)
        .neverZero();
    table.group("Lens");
    table
        .addComputed(
            Kind::Number, "focalLength",
            [](const Camera& camera) {
                const double length = camera.focalLength();
                return Value(length < 10 ? std::round(length * 100) / 100 : std::round(length));
            },
            [](Camera& camera, const Value& length) {
                camera.fov = 2 * glm::degrees(std::atan(12 / std::get<double>(length)));
            },
            "Focal length",
            "The field of view as a lens on a full-frame camera, whose picture is 24 mm high. It is saved as "
            "camera.fov.")
        .within(0.11, 137000)
        .usually(12, 300)
        .onLogScale()
        .in("mm")
        .isDerived = true;
    table.add(Kind::Number, "fov", at(&Camera::fov), "Field of view", "The vertical angle of view.")
        .within(0.01, 179)
        .usually(10, 100)
        .in("°")
        .saveAlways();
    table.add(Kind::Flag, "orthographic", at(&Camera::orthographic), "Orthographic",
              "Parallel lines stay parallel, and all is as large as at the target.");
    table
        .add(Kind::Number, "fStop", at(&Camera::fStop), "f-stop",
             "Blurs what is out of focus, as samples add up: the lower, the more. 0 blurs nothing. It also depends on "
             "the model's real size.")
        .within(0, 1000)
        .usually(0, 22)
        .when([](const Camera& camera, const Scene&) { return !camera.orthographic; });
    table
        .add(Kind::Number, "focus", at(&Camera::focus), "Focus",
             "The distance before the camera that is sharp. 0 follows the target.")
        .within(0, 1e15)
        .usually(0, 10)
        .when([](const Camera& camera, const Scene&) { return camera.lensRadius() > 0; });
    table
        .add(
            Kind::Number, "exposure", at(&Camera::exposure), "Compensation",
            "This camera's own exposure, in stops. It is added to display.exposure while the camera is looked through.")
        .within(-32, 32)
        .usually(-5, 5);
    table.group("Orbit");
    table
        .add(Kind::Number, "orbit", at(&Camera::orbit), "Orbit",
             "Carries the camera around the vertical axis through its target. Key it to have the camera circle.")
        .usually(-360, 360)
        .in("°");
    for (const char* key : {"position", "target", "focus"})
        table[key].asLength();
    table["focalLength"].alsoCalled("zoom, lens, wide angle, telephoto");
    table["fov"].alsoCalled("fov, zoom, perspective");
    table["orthographic"].alsoCalled("isometric, parallel projection");
    table["fStop"].zeroIs("Off").alsoCalled("depth of field, dof, aperture, bokeh, blur");
    table["focus"].zeroIs("Target").alsoCalled("depth of field, dof, focal distance");
    return table;
}

} // namespace

const ParameterTable<Camera>& cameraParameters() {
    static const ParameterTable<Camera> table = makeCameraTable();
    return table;
}

const ParameterTable<NamedCamera>& namedCameraParameters() {
    static const ParameterTable<NamedCamera> parameters = [] {
        ParameterTable<NamedCamera> table;
        table.add(Kind::Text, "name", at(&NamedCamera::name), "Name", "What the list and --camera call it.")
            .saveAlways();
        table.embedMember({}, cameraParameters(), at(&NamedCamera::camera));
        return table;
    }();
    return parameters;
}

} // namespace lb
