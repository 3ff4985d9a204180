#include "import/assimp_scene.h"

#include "import/collada_morphs.h"

#include <QSet>
#include <QXmlStreamReader>
#include <glm/gtc/type_ptr.hpp>

namespace lb {
namespace {

/// What assimp drops or cannot tell from its own defaults. The keys are ids.
struct ColladaFacts {
    bool isFromBlender = false;
    std::map<QString, QSet<QString>> effectElements; ///< Such as "lambert" and "ambient".
    std::map<QString, QString> materialEffects;
    std::map<QString, glm::dmat4> bindShapes; ///< Of controllers.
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

glm::dmat4 readColladaBindShape(QXmlStreamReader& xml) {
    std::vector<double> rows;
    forEachInside(xml, [&](const QString& element) {
        if (element == "bind_shape_matrix")
            for (const QString& word : xml.readElementText().simplified().split(' '))
                rows.push_back(word.toDouble());
    });
    return rows.size() == 16 ? glm::transpose(glm::make_mat4(rows.data())) : glm::dmat4(1);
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
            facts.bindShapes[id] = readColladaBindShape(xml);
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

Result<> addColladaScene(ImportJob& job, const aiScene& scene, const ColladaFile& file) {
    ColladaFacts facts = readColladaFacts(file.xml);
    addAssimpMaterials(job, scene);
    mendColladaMaterials(job, scene, facts);

    std::vector<AssimpInstance> instances = assimpInstances(scene);
    for (AssimpInstance& instance : instances) {
        for (const aiNode* node = instance.node; node && !facts.hiddenNodes.isEmpty(); node = node->mParent)
            if (facts.hiddenNodes.contains(textOf(node->mName)))
                instance.aside = Aside::ByFile;
        const auto bindShape = facts.bindShapes.find(facts.nodeControllers[textOf(instance.node->mName)]);
        if (facts.isFromBlender && !instance.bones.empty() && bindShape != facts.bindShapes.end())
            bindAsBlenderDoes(job, scene, instance, bindShape->second);
    }
    if (scene.HasAnimations() || !file.morphs.empty()) // Outside clips, an animation is one value's keys.
        addAssimpRig(job, scene, instances, !file.xml.contains("<animation_clip"));
    addColladaMorphs(job, scene, file, instances);
    return addAssimpInstances(job, instances);
}

} // namespace lb
