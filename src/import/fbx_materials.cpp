#include "import/fbx_materials.h"

#include "base/text.h"
#include "import/fbx_inputs.h"

namespace lb {
namespace {

double greyOf(Vec3 color) {
    return (color.r + color.g + color.b) / 3;
}

double classicFbxOpacity(const FbxObject& object) {
    if (object.sets("Opacity"))
        return *object.number("Opacity");
    // Maya keeps the amount in the colour and leaves the factor at 1; others give only the factor.
    const double tint = greyOf(object.vector("TransparentColor").value_or(Vec3(0)));
    const double factor = object.number("TransparencyFactor").value_or(1);
    return 1 - (tint == 0 && factor < 1 ? factor : tint * factor);
}

void readClassicHighlight(const FbxMaterial& material, MaterialEdits& values) {
    const FbxObject& object = material.object;
    const auto shininess = object.sets("Shininess") && !object.sets("ShininessExponent")
                               ? object.number("Shininess")
                               : object.number("ShininessExponent");
    if (decodedText((*object.record)["ShadingModel"].value().bytes).toLower() == "lambert" || shininess == 0.0) {
        values["specular"] = Color(0);
        return;
    }
    setFbxInput(material, values, "specular", {"SpecularColor", "SpecularFactor"}, object.vector("SpecularColor"),
                object.number("SpecularFactor").value_or(1));
    if (shininess)
        values["shininess"] = *shininess;
}

/// Lambert and Phong, which is also what Blender packs its Principled BSDF into.
MaterialEdits classicFbxValues(const FbxMaterial& material) {
    const FbxObject& object = material.object;
    MaterialEdits values;
    setFbxInput(material, values, "diffuse", {"DiffuseColor"}, object.vector("DiffuseColor"),
                object.number("DiffuseFactor").value_or(1));
    setFbxInput(material, values, "emissive", {"EmissiveColor", "EmissiveFactor"}, object.vector("EmissiveColor"),
                object.number("EmissiveFactor").value_or(1));
    setFbxInput(material, values, "opacity", {"TransparencyFactor", "TransparentColor"},
                std::optional(classicFbxOpacity(object)));
    isMapped(material, values, "bump", {"Bump"});
    isMapped(material, values, "normal", {"NormalMap"});

    if (material.isPrincipled &&
        material.job.assumes("blender-pbr", "Reflection and shininess are read as Blender's metallic and roughness.")) {
        const double shininess = std::clamp(object.number("Shininess").value_or(20), 0.0, 100.0);
        setFbxInput(material, values, "roughness", {"ShininessExponent", "Shininess"},
                    std::optional(1 - std::sqrt(shininess) / 10));
        setFbxInput(material, values, "metallic", {"ReflectionFactor"},
                    std::optional(object.number("ReflectionFactor").value_or(0)));
        if (values.contains("normalMap"))
            values["normalMap.strength"] = object.number("BumpFactor").value_or(1);
        // It is half of Blender's Specular, which at 0.5 reflects the usual 4%.
        if (const double tint = 4 * object.number("SpecularFactor").value_or(0);
            object.sets("SpecularFactor") && tint != 1)
            values["specularTint"] = Color(tint);
        return values;
    }
    readClassicHighlight(material, values);
    // Black is what is left when there is no Ka, and 3ds Max repeats Kd, even a stale one under a map.
    const Color ambient = object.vector("AmbientColor").value_or(Color(0));
    const double ambientFactor = object.number("AmbientFactor").value_or(1);
    if (ambient * ambientFactor != Color(0) &&
        !(values.contains("diffuseMap") && ambient == object.vector("DiffuseColor")))
        values["ambient"] = ambient * ambientFactor;
    return values;
}

void readVendorRoughness(const FbxMaterial& material, const VendorProperties& vendor, MaterialEdits& values) {
    const bool isGloss = vendor.number({"roughness_inv", "useglossiness"}) == 1.0;
    auto roughness = vendor.number({"specularroughness", "specular_roughness", "roughness", "glossiness"});
    if (roughness && isGloss)
        roughness = 1 - *roughness;
    setFbxInput(material, values, "roughness",
                {vendor.map({"specularroughness", "specular_roughness_map", "roughness_map", "roughnessmap",
                             "tex_roughness_map", "glossiness_map"})},
                roughness);
    if (isGloss && values.contains("roughnessMap"))
        values["roughnessMap.invert"] = true;
}

void readVendorOpacity(const FbxMaterial& material, const VendorProperties& vendor, MaterialEdits& values) {
    setFbxInput(
        material, values, "opacity",
        {vendor.map({"opacity", "geometryopacity", "cutout_map", "opacity_map", "geometry_opacity_map", "alphamap"})},
        std::optional(greyOf(vendor.color({"opacity", "geometryopacity"}).value_or(Color(1)))));
}

/// Standard Surface, Stingray, Physical, OpenPBR and 3ds Max's PBR and glTF materials differ mostly in their names.
MaterialEdits vendorFbxValues(const FbxMaterial& material, const VendorProperties& vendor) {
    MaterialEdits values;
    setFbxInput(
        material, values, "diffuse", {vendor.map({"basecolor", "base_color_map", "basecolormap", "tex_color_map"})},
        vendor.color({"basecolor", "base_color"}), vendor.number({"base", "base_weight", "baseweight"}).value_or(1));
    setFbxInput(material, values, "metallic",
                {vendor.map({"metalness", "basemetalness", "metalness_map", "base_metalness_map", "metalnessmap",
                             "tex_metallic_map"})},
                std::optional(vendor.number({"metalness", "basemetalness", "base_metalness", "metallic"}).value_or(0)));
    readVendorRoughness(material, vendor, values);
    readVendorOpacity(material, vendor, values);

    constexpr double nitsOfWhite = 1000;
    const double glow = vendor.number({"emission", "emission_weight", "emissive_intensity"})
                            .value_or(vendor.number({"emissionluminance"}).value_or(nitsOfWhite) / nitsOfWhite);
    // At a strength of 0 the map stays out, since a map on black is later taken to replace it.
    if (glow > 0)
        setFbxInput(
            material, values, "emissive",
            {vendor.map({"emissioncolor", "emit_color_map", "emission_color_map", "emissionmap", "tex_emissive_map"})},
            vendor.color({"emissioncolor", "emit_color", "emission_color", "emissive"}), glow);

    isMapped(material, values, "occlusion", {vendor.map({"ao_map", "tex_ao_map", "ambientocclusionmap"})});
    isMapped(material, values, "bump", {vendor.map({"normalcamera", "bump_map"}), "Bump"});
    isMapped(material, values, "normal",
             {vendor.map({"tex_normal_map", "norm_map", "normalmap", "geometry_normal_map"}), "NormalMap"});
    if (values.contains("normalMap") && vendor.number({"normal_flip_green"}) == 1.0)
        values["normalMap.green"] = QString("down");
    readFbxLayers(material, vendor, values);
    return values;
}

} // namespace

MaterialEdits fbxMaterialValues(const FbxMaterial& material) {
    const VendorProperties vendor(material.object);
    const bool isPbr = !vendor.path({"basecolor", "base_color", "base_color_map", "tex_color_map"}).empty();
    MaterialEdits values = isPbr ? vendorFbxValues(material, vendor) : classicFbxValues(material);
    noteOtherFbxMaps(material, values);
    return values;
}

} // namespace lb
