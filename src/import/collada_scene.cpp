#include "import/assimp_scene.h"

#include <QSet>
#include <QXmlStreamReader>
#include <glm/gtc/type_ptr.hpp>

namespace lb {
namespace {

struct ColladaController {
    QString source; ///< A geometry, or the morph under a skin.
    glm::dmat4 bindShape{1};
    std::vector<double> morphWeights;
};

/// What assimp drops or cannot tell from its own defaults. The keys are ids.
struct ColladaFacts {
    bool isFromBlender = false;
    std::map<QString, QSet<QString>> effectElements; ///< Such as "lambert" and "ambient".
    std::map<QString, QString> materialEffects;
    std::map<QString, ColladaController> controllers;
    std::map<QString, QString> nodeControllers;
    QSet<QString> hiddenNodes;
};

/// Cuts out the bulk of the file, so that reading it a second time costs little.
QByteArray withoutColladaBulk(QByteArray xml) {
    for (const QByteArray library : {"library_geometries", "library_animations"}) {
        const qsizetype start = xml.indexOf('<' + library);
        const qsizetype end = start < 0 ? -1 : xml.indexOf("</" + library + '>', start);
        if (end >= 0)
            xml = xml.left(start) + xml.mid(end + library.size() + 3);
    }
    return xml;
}

QString colladaAttribute(const QXmlStreamReader& xml, const char* name) {
    const QString value = xml.attributes().value(name).toString();
    return value.startsWith('#') ? value.mid(1) : value;
}

std::vector<double> colladaNumbers(QXmlStreamReader& xml) {
    std::vector<double> numbers;
    for (const QString& word : xml.readElementText().simplified().split(' '))
        numbers.push_back(word.toDouble());
    return numbers;
}

/// Calls `visit` at the start of each element inside the current one.
template <class Visit>
void forEachInside(QXmlStreamReader& xml, Visit visit) {
    for (int depth = 1; depth > 0 && !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement) {
            ++depth;
            visit(xml.name().toString());
        }
        if (xml.isEndElement()) // Also where `visit` has read the element's text.
            --depth;
    }
}

ColladaController readColladaController(QXmlStreamReader& xml) {
    ColladaController controller;
    bool isMorph = false;
    forEachInside(xml, [&](const QString& element) {
        if (element == "skin" || element == "morph") {
            isMorph = element == "morph";
            controller.source = colladaAttribute(xml, "source");
        } else if (element == "float_array" && isMorph) {
            controller.morphWeights = colladaNumbers(xml);
        } else if (element == "bind_shape_matrix") {
            if (const std::vector<double> rows = colladaNumbers(xml); rows.size() == 16)
                controller.bindShape = glm::transpose(glm::make_mat4(rows.data()));
        }
    });
    return controller;
}

ColladaFacts readColladaFacts(const QByteArray& bytes) {
    ColladaFacts facts;
    QStringList nodes;
    for (QXmlStreamReader xml(withoutColladaBulk(bytes)); !xml.atEnd();) {
        xml.readNext();
        if (xml.isEndElement() && xml.name() == u"node" && !nodes.isEmpty())
            nodes.removeLast();
        if (!xml.isStartElement())
            continue;
        const QString element = xml.name().toString();
        const QString id = colladaAttribute(xml, "id");
        if (element == "authoring_tool") {
            facts.isFromBlender = facts.isFromBlender || xml.readElementText().startsWith("Blender");
        } else if (element == "effect") {
            forEachInside(xml, [&](const QString& inner) { facts.effectElements[id].insert(inner); });
        } else if (element == "material") {
            forEachInside(xml, [&](const QString& inner) {
                if (inner == "instance_effect")
                    facts.materialEffects[id] = colladaAttribute(xml, "url");
            });
        } else if (element == "controller") {
            facts.controllers[id] = readColladaController(xml);
        } else if (element == "node") {
            nodes << (id.isEmpty() ? colladaAttribute(xml, "sid") : id);
        } else if (element == "instance_controller" && !nodes.isEmpty()) {
            facts.nodeControllers[nodes.last()] = colladaAttribute(xml, "url");
        } else if (element == "visibility" && !nodes.isEmpty() && !nodes.last().isEmpty()) {
            if (const QString shown = xml.readElementText().trimmed(); shown == "0" || shown == "false")
                facts.hiddenNodes.insert(nodes.last());
        }
    }
    return facts;
}

void mendColladaMaterials(ImportJob& job, const aiScene& scene, ColladaFacts& facts) {
    auto effect = facts.materialEffects.begin(); // assimp, too, has them in the order of their ids.
    for (unsigned index = 0; index < scene.mNumMaterials; ++index) {
        MaterialEdits& values = job.model.materials[index].values;
        // An input is either a colour or a texture; beside a texture, the colour is assimp's own.
        for (const QString input : {"diffuse", "specular", "emissive"})
            if (values.contains(input + "Map"))
                values.erase(input);
        if (int model = 0; scene.mMaterials[index]->Get(AI_MATKEY_SHADING_MODEL, model) == AI_SUCCESS &&
                           model != aiShadingMode_Phong && model != aiShadingMode_Blinn && !values.empty()) {
            values.erase("shininess");
            values["specular"] = Color(0);
        }
        if (effect != facts.materialEffects.end() && !facts.effectElements[(effect++)->second].contains("ambient"))
            values.erase("ambient");
    }
}

/// Blender leaves the transforms of a skinned mesh's parents out of its bind shape, and counts them when it reads.
void bindAsBlenderDoes(ImportJob& job, const aiScene& scene, AssimpInstance& instance, const glm::dmat4& bindShape) {
    const glm::dmat4 parents = glm::inverse(fileFromNode(scene.mRootNode)) * instance.fileFromMesh;
    const glm::dmat4 correction = glm::inverse(bindShape) * parents * bindShape;
    double change = 0;
    for (int column = 0; column < 4; ++column)
        change += glm::distance(correction[column], glm::dmat4(1)[column]);
    if (std::isfinite(change) && change > 1e-5 &&
        job.assumes("blender-skin", "Skinned meshes follow their parent nodes, as Blender reads them back."))
        for (glm::dmat4& bone : instance.bones)
            bone *= correction;
}

} // namespace

Result<> addColladaScene(ImportJob& job, const aiScene& scene, const QByteArray& bytes) {
    ColladaFacts facts = readColladaFacts(bytes);
    addAssimpMaterials(job, scene);
    mendColladaMaterials(job, scene, facts);

    std::vector<AssimpInstance> instances = assimpInstances(scene);
    for (AssimpInstance& instance : instances) {
        for (const aiNode* node = instance.node; node && !facts.hiddenNodes.isEmpty(); node = node->mParent)
            if (facts.hiddenNodes.contains(textOf(node->mName)))
                instance.aside = Aside::ByFile;
        const auto used = facts.nodeControllers.find(textOf(instance.node->mName));
        if (used == facts.nodeControllers.end())
            continue;
        const ColladaController& controller = facts.controllers[used->second];
        // assimp turns a weight of 0 into 1.
        instance.morphWeights =
            (controller.morphWeights.empty() ? facts.controllers[controller.source] : controller).morphWeights;
        if (facts.isFromBlender && !instance.bones.empty())
            bindAsBlenderDoes(job, scene, instance, controller.bindShape);
    }
    return addAssimpInstances(job, instances);
}

} // namespace lb
