#include "gl/device_profile.h"

#include "gl/gl.h"

#include <QRegularExpression>

#include <limits>

namespace lb {
namespace {

QString glText(GLenum name) {
    return QString::fromUtf8(reinterpret_cast<const char*>(glGetString(name)));
}

std::optional<DeviceProfile::Kind> forcedKind() {
    const QString name = qEnvironmentVariable("LIGHTBENCH_PROFILE").trimmed().toLower();
    if (name != "software" && name != "hardware")
        return std::nullopt;
    return name == "software" ? DeviceProfile::Kind::Software : DeviceProfile::Kind::Hardware;
}

float mostAnisotropy() {
    float most = 1;
    if (epoxy_has_gl_extension("GL_EXT_texture_filter_anisotropic") ||
        epoxy_has_gl_extension("GL_ARB_texture_filter_anisotropic"))
        glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
    return most;
}

} // namespace

DeviceProfile DeviceProfile::ofCurrentContext() {
    DeviceProfile profile = of(glText(GL_RENDERER), forcedKind());
    profile.driver = glText(GL_VENDOR) + ", OpenGL " + glText(GL_VERSION);
    profile.anisotropy = std::min(profile.anisotropy, mostAnisotropy());
    return profile;
}

DeviceProfile DeviceProfile::of(const QString& renderer, std::optional<Kind> forced) {
    static const QRegularExpression software("llvmpipe|softpipe|swiftshader|software|basic render|gdi generic",
                                             QRegularExpression::CaseInsensitiveOption);
    DeviceProfile profile{.renderer = renderer,
                          .kind = forced.value_or(renderer.contains(software) ? Kind::Software : Kind::Hardware),
                          .isForced = forced.has_value()};
    profile.queuesWholeDraws = profile.racesVertexTextures = profile.filtersEveryRepeat = renderer.contains("llvmpipe");
    if (profile.kind == Kind::Software) {
        profile.draftMilliseconds = 24;
        profile.refineMilliseconds = 90; // Showing a sample of the edges costs more than drawing it.
        return profile;
    }
    profile.usesGeneralShaders = profile.reprojectsOcclusion = profile.hasWatchdog = profile.posesMeshes = true;
    profile.anisotropy = 16;
    profile.draftMilliseconds = profile.refineMilliseconds = 16;
    if (profile.isForced)
        profile.slowFrameMilliseconds = std::numeric_limits<double>::infinity();
    return profile;
}

QString DeviceProfile::report() const {
    return "Renderer: " + renderer + "\nDriver: " + driver +
           "\nProfile: " + (kind == Kind::Software ? "software" : "hardware") +
           (isForced ? ", forced by LIGHTBENCH_PROFILE" : "");
}

} // namespace lb
