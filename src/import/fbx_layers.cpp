#include "import/fbx_inputs.h"

namespace lb {
namespace {

/// The layers of Standard Surface, Physical, OpenPBR and 3ds Max's glTF material. One that is off leaves no key.
class FbxLayerReader {
public:
    FbxLayerReader(const FbxMaterial& material, const VendorProperties& vendor, MaterialEdits& values)
        : m_material(material), m_vendor(vendor), m_values(values) {}

    void readCoat() {
        if (isOff("enableclearcoat") ||
            !readWeight("clearcoat", {"coat", "coating", "coat_weight", "coatweight", "clearcoat"},
                        {"coat", "coatweight", "coat_map", "coat_weight_map", "clearcoatmap"}))
            return;
        const bool isGloss = m_vendor.number({"coat_roughness_inv"}) == 1.0;
        const double roughness = m_vendor.number({"coatroughness", "coat_roughness", "clearcoatroughness"}).value_or(0);
        set("clearcoatRoughness", isGloss ? 1 - roughness : roughness,
            {"coatroughness", "coat_rough_map", "coat_roughness_map", "clearcoatroughnessmap"});
        if (isGloss && m_values.contains("clearcoatRoughnessMap"))
            m_values["clearcoatRoughnessMap.invert"] = true;
        if (isMapped(m_material, m_values, "clearcoatNormal",
                     {m_vendor.map({"coatnormal", "geometrycoatnormal", "geometry_coat_normal_map", "coat_bump_map",
                                    "clearcoatnormalmap"})}))
            m_values["clearcoatNormalMap.strength"] =
                m_vendor.number({"clearcoatnormal", "clearcoat_bump_map_amt"}).value_or(1);
    }

    void readSheen() {
        const QStringList weights{"sheen", "fuzz_weight", "fuzzweight", "enablesheen"};
        const std::string_view weightMap = m_vendor.map({"sheen", "sheen_map", "fuzzweight", "fuzz_weight_map"});
        const double weight = weightMap.empty() ? m_vendor.number(weights).value_or(0) : 1;
        if (weight <= 0)
            return;
        const Color color = m_vendor.color({"sheencolor", "sheen_color", "fuzz_color", "fuzzcolor"}).value_or(Color(1));
        if (isMapped(m_material, m_values, "sheen", {weightMap}))
            m_values["sheen"] = color;
        else
            set("sheen", color, {"sheencolor", "sheen_color_map", "sheencolormap", "fuzzcolor", "fuzz_color_map"},
                weight);
        // Standard Surface and Physical give the lobe's α, and the others its root.
        const double roughness =
            m_vendor.number({"sheenroughness", "sheen_roughness", "fuzz_roughness", "fuzzroughness"}).value_or(0.3);
        set("sheenRoughness", m_vendor.number({"sheen"}) ? std::sqrt(std::max(roughness, 0.0)) : roughness,
            {"sheenroughness", "sheen_rough_map", "sheenroughnessmap", "fuzzroughness", "fuzz_roughness_map"});
    }

    void readGlass() {
        if (isOff("enabletransmission") ||
            !readWeight("transmission", {"transmission", "transmission_weight", "transmissionweight", "transparency"},
                        {"transmission", "transmissionweight", "transparency_map", "transmission_weight_map",
                         "transmissionmap"}))
            return;
        if (isThinWalled() || isOff("enablevolume"))
            m_values["thickness"] = 0.0;
        else if (const auto thickness = m_vendor.number({"volumethickness"}))
            m_values["thickness"] = *thickness;
        if (!isOff("enablevolume"))
            isMapped(m_material, m_values, "thickness", {m_vendor.map({"volumethicknessmap"})});
        readGlassColor();

        const double abbe = m_vendor
                                .number({"transmissiondispersion", "transmission_dispersion_abbe_number",
                                         "transmissiondispersionabbenumber"})
                                .value_or(0);
        const double scale =
            m_vendor.number({"transmission_dispersion_scale", "transmissiondispersionscale"}).value_or(1);
        if (abbe > 0 && scale > 0)
            m_values["dispersion"] = scale * 20 / abbe;
    }

    /// A thin wall scatters half of its subsurface light to the far side.
    void readTranslucency() {
        const double weight =
            m_vendor.number({"subsurface", "subsurface_weight", "subsurfaceweight", "scattering"}).value_or(0);
        if (!isThinWalled() || weight <= 0)
            return;
        m_values["diffuseTransmission"] = weight / 2;
        set("diffuseTransmissionColor",
            m_vendor.color({"subsurfacecolor", "subsurface_color", "sss_color"}).value_or(Color(1)),
            {"subsurfacecolor", "subsurface_color_map", "sss_color_map"});
    }

    void readReflectance() {
        // Defaults of 1.5 and 1.52 look alike on all but glass, and a layer has its cost.
        const auto ior = m_vendor.number({"specularior", "specular_ior", "trans_ior", "indexofrefraction"});
        if (ior && *ior >= 1 && !isOff("enableindexofrefraction") &&
            (m_values.contains("transmission") || std::abs(*ior - 1.5) > 0.03))
            m_values["ior"] = *ior;
        const auto tint = m_vendor.color({"specularcolor", "specular_color", "refl_color"});
        if (!tint || isOff("enablespecular"))
            return;
        set("specularTint", *tint, {"specularcolor", "specular_color_map", "refl_color_map", "specularcolormap"});
        set("specularWeight",
            m_vendor.number({"specular", "specular_weight", "specularweight", "reflectivity"}).value_or(1),
            {"specular", "specularweight", "specular_weight_map", "reflectivity_map", "specularmap"});
    }

    /// These shaders narrow the highlight one way as they widen it the other; ours only widens it.
    void readAnisotropy() {
        double ratio = 1; // Of α across the tangent to α along it.
        if (const auto standard = m_vendor.number({"specularanisotropy"}))
            ratio = 1 - 0.9 * *standard;
        else if (const auto open = m_vendor.number({"specular_roughness_anisotropy", "specularroughnessanisotropy"}))
            ratio = 1 - *open;
        else if (const auto physical = m_vendor.number({"anisotropy"}); physical && *physical > 0)
            ratio = *physical;
        if (ratio == 1 || !m_values.contains("roughness"))
            return;
        const double stretch = 1 / std::sqrt(std::max(ratio > 1 ? 1 / ratio : ratio, 0.01));
        const double roughness = std::clamp(std::get<double>(m_values["roughness"]), 0.0, 1.0);
        const double alpha = m_values.contains("roughnessMap") ? 0.25 : roughness * roughness;
        m_values["roughness"] = roughness / std::sqrt(stretch);
        m_values["anisotropy"] = std::sqrt((std::min(alpha * stretch, 1.0) - alpha / stretch) / (1 - alpha / stretch));
        m_values["anisotropyRotation"] =
            360 * m_vendor.number({"specularrotation", "anisoangle"}).value_or(0) + (ratio > 1 ? 90 : 0);
    }

    void readFilm() {
        const QStringList openPbrs{"thin_film_weight", "thinfilmweight"};
        const double nanometres = m_vendor.number(openPbrs) ? 1000 : 1;
        const double thickness = m_vendor.number({"thinfilmthickness", "thin_film_thickness"}).value_or(0) * nanometres;
        if (thickness <= 0 || !readWeight("iridescence", openPbrs + QStringList{"thin_film"},
                                          {"thinfilmweight", "thin_film_weight_map", "thin_film_map"}, 1))
            return;
        m_values["iridescenceThickness"] = thickness;
        m_values["iridescenceIor"] = m_vendor.number({"thinfilmior", "thin_film_ior"}).value_or(1.5);
    }

private:
    bool isOff(const QString& toggle) const { return m_vendor.number({toggle}) == 0.0; }
    bool isThinWalled() const {
        return m_vendor.number({"thinwalled", "thin_walled", "geometry_thin_walled", "geometrythinwalled"}) == 1.0;
    }

    template <class Type>
    void set(const QString& key, Type value, const QStringList& maps, double weight = 1) {
        setFbxInput(m_material, m_values, key, {m_vendor.map(maps)}, std::optional(value), weight);
    }

    bool readWeight(const QString& key, const QStringList& names, const QStringList& maps, double unstated = 0) {
        const double weight = m_vendor.number(names).value_or(unstated);
        if (weight <= 0 && m_vendor.map(maps).empty())
            return false;
        set(key, weight, maps);
        return true;
    }

    /// Their glass has a colour of its own, which it takes at its surface or over a depth. Ours has the base colour.
    void readGlassColor() {
        const auto own = m_vendor.color({"transmissioncolor", "transmission_color", "trans_color"});
        const double depth =
            m_vendor.number({"transmissiondepth", "transmission_depth", "trans_depth", "volumedistance"}).value_or(0);
        const bool absorbs = depth > 0 && !isThinWalled();
        if (absorbs) {
            m_values["attenuationColor"] = own.value_or(m_vendor.color({"volumecolor"}).value_or(Color(1)));
            m_values["attenuationDistance"] = depth;
        }
        if (!own || m_values.contains("transmissionMap") || m_values.contains("diffuseMap"))
            return;
        const Color base = m_values.contains("diffuse") ? std::get<Color>(m_values["diffuse"]) : Color(1);
        const double metallic = m_values.contains("metallicMap") ? 0 : std::get<double>(m_values["metallic"]);
        const double share = std::clamp(std::get<double>(m_values["transmission"]) * (1 - metallic), 0.0, 1.0);
        m_values["diffuse"] = glm::mix(base, absorbs ? Color(1) : *own, share);
        if (share == 1 && !absorbs)
            set("diffuse", *own, {"transmissioncolor", "transmission_color_map", "trans_color_map"});
    }

    const FbxMaterial& m_material;
    const VendorProperties& m_vendor;
    MaterialEdits& m_values;
};

} // namespace

void readFbxLayers(const FbxMaterial& material, const VendorProperties& vendor, MaterialEdits& values) {
    FbxLayerReader reader(material, vendor, values);
    reader.readCoat();
    reader.readSheen();
    reader.readGlass();
    reader.readTranslucency();
    reader.readReflectance();
    reader.readAnisotropy();
    reader.readFilm();
    if (vendor.number({"unlit"}) == 1.0)
        values["unlit"] = true;
}

} // namespace lb
