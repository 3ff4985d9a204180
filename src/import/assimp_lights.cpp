#include "import/assimp_scene.h"
#include "scene/color.h"
#include "scene/parameters.h"

namespace lb {
namespace {

Light lightOf(const aiLight& from, const glm::dmat4& fileFromLight) {
    Light light{.name = textOf(from.mName)};
    if (from.mType == aiLightSource_DIRECTIONAL || from.mType == aiLightSource_SPOT)
        light.type = from.mType == aiLightSource_SPOT ? LightType::Spot : LightType::Directional;
    const double strongest = largestChannel(colorOf(from.mColorDiffuse));
    light.color = strongest > 0 ? rounded(colorOf(from.mColorDiffuse) / strongest) : Color(1);
    light.intensity = strongest;
    if (from.mType == aiLightSource_AMBIENT) {
        light.ambient = glm::max(colorOf(from.mColorAmbient), colorOf(from.mColorDiffuse));
        light.intensity = 0;
    }
    if (light.hasDirection())
        light.direction = glm::dmat3(fileFromLight) * vectorOf(from.mDirection);
    if (light.hasPosition()) {
        light.position = fileFromLight * glm::dvec4(vectorOf(from.mPosition), 1);
        light.attenuation = Vec3(from.mAttenuationConstant, from.mAttenuationLinear, from.mAttenuationQuadratic);
    }
    if (light.type == LightType::Spot) {
        constexpr double fromAxis = 0.5;
        light.innerAngle = glm::degrees(from.mAngleInnerCone) * fromAxis;
        light.outerAngle = glm::degrees(from.mAngleOuterCone) * fromAxis;
    }
    for (const auto& field : lightParameters())
        if (!field.check(field.get(light)))
            field.set(light, {});
    return light;
}

double verticalFieldOfView(const aiCamera& camera) {
    const double aspect = camera.mAspect > 0 ? camera.mAspect : 1;
    return 2 * std::atan(std::tan(camera.mHorizontalFOV / 2.0) / aspect);
}

} // namespace

void addAssimpLights(ImportJob& job, const aiScene& scene) {
    for (const aiLight* light : std::span(scene.mLights, std::min<size_t>(scene.mNumLights, maxLights)))
        job.model.lights.push_back(lightOf(*light, fileFromNode(scene.mRootNode->FindNode(light->mName))));
}

void addAssimpCameras(ImportJob& job, const aiScene& scene) {
    for (const aiCamera* from : std::span(scene.mCameras, scene.mNumCameras)) {
        const glm::dmat4 fileFromCamera = fileFromNode(scene.mRootNode->FindNode(from->mName));
        Camera camera;
        camera.position = fileFromCamera * glm::dvec4(vectorOf(from->mPosition), 1);
        camera.target = camera.position + glm::dmat3(fileFromCamera) * vectorOf(from->mLookAt);
        camera.up = glm::dmat3(fileFromCamera) * vectorOf(from->mUp);
        if (const double fov = glm::degrees(verticalFieldOfView(*from)); fov > 0.01 && fov < 179)
            camera.fov = fov;
        if (std::isnormal(camera.distance()) && std::isnormal(glm::length(camera.up)))
            job.model.cameras.push_back({textOf(from->mName), camera});
    }
}

} // namespace lb
