#include "base/text.h"
#include "base/zip_archive.h"
#include "import/readers.h"
#include "scene/color.h"

#include <pugixml.hpp>

namespace lb {
namespace {

using XmlNode = pugi::xml_node;

/// Files choose their own prefixes for the extensions' namespaces.
std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

std::vector<XmlNode> childrenNamed(XmlNode parent, std::string_view name) {
    std::vector<XmlNode> children;
    for (const XmlNode child : parent)
        if (localName(child.name()) == name)
            children.push_back(child);
    return children;
}

XmlNode childNamed(XmlNode parent, std::string_view name) {
    return parent.find_child([&](XmlNode child) { return localName(child.name()) == name; });
}

/// #RRGGBB or #RRGGBBAA, still in sRGB.
glm::vec4 hexColor(const char* text) {
    const QByteArray bytes = QByteArray::fromHex(text);
    glm::vec4 color(1);
    for (int i = 0; i < std::min<qsizetype>(bytes.size(), 4); ++i)
        color[i] = float(uchar(bytes[i])) / 255;
    return color;
}

glm::dmat4 transformOf(XmlNode use) {
    const QByteArrayList numbers = QByteArray(use.attribute("transform").value()).simplified().split(' ');
    glm::dmat4 matrix(1);
    for (int i = 0; i < 12 && numbers.size() == 12; ++i)
        matrix[i / 3][i % 3] = numbers[i].toDouble();
    return matrix;
}

QString nameOf(XmlNode object, const QString& otherwise) {
    const QString name = decodedText(object.attribute("name").value()).simplified();
    return name.isEmpty() ? otherwise : name;
}

/// The format forbids showing a file without an extension that it requires. A beam lattice has its own warning.
Result<> checkRequiredExtensions(XmlNode model) {
    const QStringList understood{"/core/", "/material/", "/production/", "/beamlattice/"};
    QStringList unknown;
    for (const QString& prefix :
         QString::fromUtf8(model.attribute("requiredextensions").value()).simplified().split(' ', Qt::SkipEmptyParts)) {
        const QString address = QString::fromUtf8(model.attribute(qUtf8Printable("xmlns:" + prefix)).value());
        if (std::ranges::none_of(understood, [&](const QString& each) { return address.contains(each); }))
            unknown << (address.isEmpty() ? prefix : address).left(120);
    }
    if (!unknown.isEmpty())
        return fail("requires a 3MF extension that Lightbench does not support: " + unknown.mid(0, 5).join(", ") +
                    ". Export it as a plain mesh");
    return {};
}

/// What a corner gets from an entry of a property group.
struct CornerLook {
    uint32_t material = 0;
    std::optional<glm::vec4> color;
    std::optional<glm::vec2> uv;
};

/// One of the package's model files. Each has ids of its own.
struct ModelPart {
    QByteArray text; ///< The document points into it.
    pugi::xml_document document;
    std::map<unsigned, XmlNode> objects;
    std::map<unsigned, std::vector<CornerLook>> groups;
};

class ThreeMfReader {
public:
    ThreeMfReader(ImportJob& job, const ZipArchive& archive) : m_job(job), m_archive(archive) {}

    Result<> read() {
        m_job.model.upright = yUpFromZUp;
        m_job.model.materials.emplace_back();
        m_job.builder.mesh.colorsAreSrgb = true;
        const auto root = modelPart(rootPath());
        if (!root)
            return fail(root);
        m_job.model.metresPerUnit =
            metresPerPrintingUnit((*root)->document.document_element().attribute("unit").value());
        const auto items = childrenNamed(childNamed((*root)->document.document_element(), "build"), "item");
        // The first round only counts, so that a file that multiplies its parts is refused quickly.
        for (const bool counting : {true, false}) {
            m_counting = counting;
            for (const XmlNode item : items)
                if (auto added = addUse(**root, item, glm::dmat4(1), {}, 0); !added)
                    return added;
            if (counting)
                m_job.observer.willProcess(qint64(4 * m_triangles));
        }
        return {};
    }

private:
    Result<QByteArray> fileAt(const QString& path) const {
        const ZipArchive::Entry* entry = m_archive.find(path);
        if (!entry)
            return fail("its part " + path + " is missing");
        m_job.observer.willProcess(entry->size / 8);
        return m_archive.read(*entry);
    }

    QString rootPath() const {
        pugi::xml_document relations;
        const QByteArray text = fileAt("_rels/.rels").value_or(QByteArray());
        relations.load_buffer(text.constData(), size_t(text.size()));
        for (const XmlNode relation : relations.document_element())
            if (std::string_view(relation.attribute("Type").value()).ends_with("/3dmodel"))
                return QString::fromUtf8(relation.attribute("Target").value());
        return "/3D/3dmodel.model";
    }

    Result<ModelPart*> modelPart(const QString& path) {
        const auto [known, isNew] = m_parts.try_emplace(path);
        ModelPart& part = known->second;
        if (!isNew)
            return &part;
        auto text = fileAt(path);
        if (!text)
            return fail(text);
        part.text = std::move(*text);
        if (const auto parsed = part.document.load_buffer_inplace(part.text.data(), size_t(part.text.size())); !parsed)
            return fail("its part " + path + " is damaged or cut short: " + parsed.description());
        if (auto supported = checkRequiredExtensions(part.document.document_element()); !supported)
            return fail(supported);
        readResources(part);
        return &part;
    }

    uint32_t addMaterial(MeshMaterial material) {
        m_job.model.materials.push_back(std::move(material));
        return uint32_t(m_job.model.materials.size() - 1);
    }

    CornerLook baseMaterial(XmlNode base, unsigned group, size_t index) {
        const QString name =
            base.attribute("name") ? decodedText(base.attribute("name").value()) : QString("basemat_%1").arg(index);
        const glm::vec4 color = hexColor(base.attribute("displaycolor").value());
        MeshMaterial material{QString("id%1_").arg(group) + name, {{"diffuse", linearFromSrgb(Color(color))}}};
        if (color.a > 0 && color.a < 1)
            material.values["opacity"] = double(color.a);
        return {addMaterial(std::move(material))};
    }

    uint32_t textureMaterial(XmlNode texture) {
        MeshMaterial material{QString::fromUtf8(texture.attribute("id").value())};
        auto picture = fileAt(QString::fromUtf8(texture.attribute("path").value()));
        if (!picture) {
            m_job.warn(picture.error().message);
            return addMaterial(std::move(material));
        }
        material.values = {{"diffuseMap", m_job.embed(std::move(*picture), texture.attribute("path").value())},
                           {"alphaMode", QString("opaque")}};
        for (const auto& [attribute, key] :
             {std::pair("tilestyleu", "diffuseMap.wrapU"), {"tilestylev", "diffuseMap.wrapV"}})
            if (const QString style = texture.attribute(attribute).as_string("wrap"); style != "wrap")
                material.values[key] = QString(style == "mirror" ? "mirror" : "clamp");
        if (std::string_view(texture.attribute("filter").value()) == "nearest")
            material.values["diffuseMap.filter"] = QString("nearest");
        return addMaterial(std::move(material));
    }

    static CornerLook lookIn(const ModelPart& part, unsigned group, unsigned index) {
        const auto found = part.groups.find(group);
        return found != part.groups.end() && index < found->second.size() ? found->second[index] : CornerLook();
    }

    /// Layers are not blended: the uppermost texture or colour shows.
    static CornerLook layeredLook(const ModelPart& part, XmlNode group, XmlNode entry) {
        const QByteArrayList groups = QByteArray(group.attribute("pids").value()).simplified().split(' ');
        const QByteArrayList indices = QByteArray(entry.attribute("pindices").value()).simplified().split(' ');
        CornerLook look;
        for (qsizetype layer = 0; layer < groups.size(); ++layer)
            if (const CornerLook above = lookIn(part, groups[layer].toUInt(), indices.value(layer).toUInt());
                above.uv || !look.uv)
                look = above;
        return look;
    }

    void readResources(ModelPart& part) {
        std::map<unsigned, uint32_t> textures;
        const XmlNode resources = childNamed(part.document.document_element(), "resources");
        for (const XmlNode texture : childrenNamed(resources, "texture2d"))
            textures[texture.attribute("id").as_uint()] = textureMaterial(texture);
        for (const XmlNode resource : resources) {
            const unsigned id = resource.attribute("id").as_uint();
            if (localName(resource.name()) == "object") {
                part.objects[id] = resource;
                continue;
            }
            std::vector<CornerLook> looks;
            for (const XmlNode entry : resource) {
                const std::string_view kind = localName(entry.name());
                if (kind == "base")
                    looks.push_back(baseMaterial(entry, id, looks.size()));
                else if (kind == "color")
                    looks.push_back({.color = glm::vec4(glm::vec3(hexColor(entry.attribute("color").value())), 1)});
                else if (kind == "tex2coord")
                    looks.push_back(
                        {.material = textures[resource.attribute("texid").as_uint()],
                         .uv = glm::vec2(entry.attribute("u").as_float(), entry.attribute("v").as_float())});
                else if (kind == "multi")
                    looks.push_back(layeredLook(part, resource, entry));
                if (kind == "multi" || kind == "composite")
                    m_job.warn("has layered or mixed materials, of which only the uppermost layer is shown");
            }
            part.groups[id] = std::move(looks);
        }
    }

    /// `use` is a build item or a component.
    Result<> addUse(ModelPart& user, XmlNode use, const glm::dmat4& fileFromUser, const QString& nameOfUser,
                    int depth) {
        constexpr int deepest = 64;
        constexpr size_t mostUses = 2'000'000;
        if (depth > deepest || ++m_uses > mostUses)
            return fail("its components contain themselves, or repeat more than a million times");
        const auto path = use.find_attribute([](pugi::xml_attribute each) { return localName(each.name()) == "path"; });
        const auto part = path ? modelPart(QString::fromUtf8(path.value())) : &user;
        if (!part)
            return fail(part);
        const unsigned id = use.attribute("objectid").as_uint();
        const auto object = (*part)->objects.find(id);
        if (object == (*part)->objects.end())
            return fail(QString("its object %1 is missing").arg(id));

        const glm::dmat4 fileFromObject = fileFromUser * transformOf(use);
        for (const XmlNode component : childrenNamed(childNamed(object->second, "components"), "component"))
            if (auto added = addUse(**part, component, fileFromObject, nameOf(object->second, nameOfUser), depth + 1);
                !added)
                return added;
        const XmlNode mesh = childNamed(object->second, "mesh");
        if (mesh && !m_counting)
            addMesh(**part, object->second, fileFromObject, nameOfUser);
        if (!mesh || !m_counting)
            return {};
        const auto [size, isNew] = m_sizes.try_emplace(mesh);
        if (isNew)
            size->second = std::max(childrenNamed(childNamed(mesh, "triangles"), "triangle").size(),
                                    childrenNamed(childNamed(mesh, "vertices"), "vertex").size() / 3);
        return checkTriangleCount(m_triangles += double(size->second));
    }

    /// A corner with a colour or a UV needs a vertex of its own.
    uint32_t vertexWith(uint32_t vertex, const CornerLook& look) {
        Mesh& mesh = m_job.builder.mesh;
        if (!look.color && !look.uv)
            return vertex;
        const size_t copy = mesh.positions.size();
        mesh.positions.push_back(glm::vec3(mesh.positions[vertex]));
        if (look.color) {
            mesh.colors.resize(copy, glm::vec4(1));
            mesh.colors.push_back(*look.color);
        }
        if (look.uv) {
            mesh.uvs[0].resize(copy, glm::vec2(0));
            mesh.uvs[0].push_back(*look.uv);
        }
        return uint32_t(copy);
    }

    /// Slicers name the object that has a mesh as its component, and not the mesh.
    QString partNameFor(XmlNode object, const QString& nameOfUser) {
        const auto counted = [](const QString& name, std::map<QString, int>& usesOfName) {
            const int uses = ++usesOfName[name];
            return uses > 1 ? name + QString(" (%1)").arg(uses) : name;
        };
        QString numbered = counted(QString("Object_%1").arg(object.attribute("id").as_uint()), m_usesOfNumber);
        const QString given = nameOf(object, nameOfUser);
        if (given.isEmpty())
            return numbered;
        return m_job.model.formerPartNames.emplace_back(numbered, counted(given, m_usesOfName)).second;
    }

    void addMesh(const ModelPart& part, XmlNode object, const glm::dmat4& fileFromObject, const QString& nameOfUser) {
        const QString name = partNameFor(object, nameOfUser);
        const XmlNode mesh = childNamed(object, "mesh");
        if (childNamed(mesh, "beamlattice"))
            m_job.warn("has a beam lattice, which is left out");
        const auto first = uint32_t(m_job.builder.mesh.positions.size());
        const auto vertices = childrenNamed(childNamed(mesh, "vertices"), "vertex");
        for (const XmlNode vertex : vertices)
            m_job.builder.addPosition(fileFromObject * glm::dvec4(vertex.attribute("x").as_double(),
                                                                  vertex.attribute("y").as_double(),
                                                                  vertex.attribute("z").as_double(), 1));

        const bool mirrored = glm::determinant(glm::dmat3(fileFromObject)) < 0;
        const unsigned ownGroup = object.attribute("pid").as_uint(~0U);
        const unsigned ownIndex = object.attribute("pindex").as_uint();
        std::optional<uint32_t> material;
        for (const XmlNode triangle : childrenNamed(childNamed(mesh, "triangles"), "triangle")) {
            const unsigned group = triangle.attribute("pid").as_uint(ownGroup);
            const unsigned firstIndex = triangle.attribute("p1").as_uint(ownIndex);
            if (const uint32_t own = lookIn(part, group, firstIndex).material; std::exchange(material, own) != own)
                m_job.builder.usePart(name, own);
            const auto corner = [&](const char* vertexKey, const char* indexKey) {
                const unsigned vertex = triangle.attribute(vertexKey).as_uint(~0U);
                return vertex < vertices.size()
                           ? vertexWith(first + vertex,
                                        lookIn(part, group, triangle.attribute(indexKey).as_uint(firstIndex)))
                           : ~0U;
            };
            std::array face{corner("v1", "p1"), corner("v2", "p2"), corner("v3", "p3")};
            if (mirrored)
                std::swap(face[1], face[2]);
            m_job.builder.addFace(face);
        }
    }

    ImportJob& m_job;
    const ZipArchive& m_archive;
    std::map<QString, ModelPart> m_parts;
    std::map<XmlNode, size_t> m_sizes;
    std::map<QString, int> m_usesOfName;
    std::map<QString, int> m_usesOfNumber;
    bool m_counting = true;
    double m_triangles = 0;
    size_t m_uses = 0;
};

} // namespace

Result<> readThreeMf(ImportJob& job, QByteArray bytes) {
    qint64 room = maxUnpackedBytes;
    return ZipArchive::open(std::move(bytes), room).and_then([&](const ZipArchive& archive) {
        return ThreeMfReader(job, archive).read();
    });
}

} // namespace lb
