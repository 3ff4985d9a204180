#include "import/collada_morphs.h"

#include "import/rig_import.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// The text of the element called `tag` that starts at or before `at`, or nothing.
QByteArray xmlElementAround(const QByteArray& xml, const QByteArray& tag, qsizetype at) {
    const qsizetype start = at < 0 ? -1 : xml.lastIndexOf('<' + tag, at);
    const qsizetype end = start < 0 ? -1 : xml.indexOf("</" + tag + '>', start);
    return end < at || end < 0 ? QByteArray() : xml.mid(start, end + tag.size() + 3 - start);
}

QByteArray xmlElementWithId(const QByteArray& xml, const QByteArray& tag, const QByteArray& id) {
    return xmlElementAround(xml, tag, xml.indexOf(" id=\"" + id + '"'));
}

/// An attribute of the tag that starts at `at`, without the # of a reference.
QByteArray xmlAttributeAt(const QByteArray& xml, qsizetype at, const QString& name) {
    const QString tag = at < 0 ? QString() : QString::fromUtf8(xml.mid(at, xml.indexOf('>', at) - at));
    return QRegularExpression(R"(\s)" + name + R"(\s*=\s*"#?([^"]*))").match(tag).captured(1).toUtf8();
}

/// The <source> that the first input of this meaning names.
QByteArray colladaSourceFor(const QByteArray& element, const QByteArray& semantic) {
    const qsizetype at = element.indexOf("semantic=\"" + semantic + '"');
    if (at < 0)
        return {};
    return xmlElementWithId(element, "source", xmlAttributeAt(element, element.lastIndexOf('<', at), "source"));
}

/// Where the words of a source's array start, and their length.
std::pair<qsizetype, qsizetype> colladaArrayIn(const QByteArray& source) {
    static const QRegularExpression array(R"(<\w+_array[^>]*>([^<]*))");
    const QRegularExpressionMatch match = array.match(QString::fromLatin1(source));
    return {std::max<qsizetype>(match.capturedStart(1), 0), match.capturedLength(1)};
}

QByteArrayList colladaWordsIn(const QByteArray& source) {
    const auto [start, length] = colladaArrayIn(source);
    return length == 0 ? QByteArrayList() : source.mid(start, length).simplified().split(' ');
}

void setColladaArray(QByteArray& geometry, const QByteArray& source, const std::vector<double>& numbers) {
    QByteArray words;
    for (const double number : numbers)
        words += QByteArray::number(number, 'g', 9) + ' ';
    if (const auto [start, length] = colladaArrayIn(source); length > 0)
        geometry.replace(geometry.indexOf(source) + start, length, words);
}

/// Those that animate the numbers of one <source>. They lose their target, since assimp would write them into the
/// matrix of any node whose name is a part of it.
std::vector<ClipChannel> takeColladaChannels(QByteArray& xml, const QByteArray& source) {
    std::vector<ClipChannel> channels;
    const QByteArray target = " target=\"" + xmlAttributeAt(source, 0, "id") + '(';
    for (qsizetype at = xml.indexOf(target); at >= 0; at = xml.indexOf(target, at + 1)) {
        const qsizetype tag = xml.lastIndexOf('<', at);
        const QByteArray sampler = xmlElementWithId(xml, "sampler", xmlAttributeAt(xml, tag, "source"));
        const auto wordsOf = [&](const QByteArray& semantic) {
            const qsizetype input = sampler.indexOf("semantic=\"" + semantic + '"');
            return input < 0 ? QByteArrayList()
                             : colladaWordsIn(xmlElementWithId(
                                   xml, "source", xmlAttributeAt(sampler, sampler.lastIndexOf('<', input), "source")));
        };
        ClipChannel channel{ClipChannel::Path::Weight, xml.mid(at + target.size(), 9).split(')')[0].toUInt(),
                            wordsOf("INTERPOLATION").value(0) == "STEP" ? ClipChannel::Curve::Step
                                                                        : ClipChannel::Curve::Linear};
        for (const QByteArray& word : wordsOf("INPUT"))
            channel.times.push_back(word.toFloat());
        for (const QByteArray& word : wordsOf("OUTPUT"))
            channel.values.emplace_back(word.toFloat());
        channels.push_back(std::move(channel));
    }
    xml.replace(target, " target=\"(");
    return channels;
}

ColladaMorph applyColladaMorph(QByteArray& xml, const QByteArray& controller, const QByteArray& baseId) {
    const QByteArray base = xmlElementWithId(xml, "geometry", baseId);
    const QByteArray positionSource = colladaSourceFor(base, "POSITION");
    const QByteArrayList stored = colladaWordsIn(positionSource);
    const QByteArrayList targets = colladaWordsIn(colladaSourceFor(controller, "MORPH_TARGET"));
    const QByteArrayList weights = colladaWordsIn(colladaSourceFor(controller, "MORPH_WEIGHT"));
    const bool isRelative = xmlAttributeAt(controller, controller.indexOf("<morph "), "method") == "RELATIVE";
    ColladaMorph morph{.geometry = baseId,
                       .channels = takeColladaChannels(xml, colladaSourceFor(controller, "MORPH_WEIGHT"))};
    std::vector<double> positions;
    for (qsizetype target = 0; target < std::min(targets.size(), weights.size()); ++target) {
        const double weight = weights[target].toDouble();
        morph.restWeights.push_back(float(weight));
        std::vector<double>& shifts = morph.shifts.emplace_back();
        if (weight == 0 && morph.channels.empty())
            continue;
        const QByteArrayList shape =
            colladaWordsIn(colladaSourceFor(xmlElementWithId(xml, "geometry", targets[target]), "POSITION"));
        for (qsizetype i = 0; shape.size() == stored.size() && i < stored.size(); ++i)
            shifts.push_back(shape[i].toDouble() - (isRelative ? 0 : stored[i].toDouble()));
        for (size_t i = 0; weight != 0 && i < shifts.size(); ++i) {
            positions.resize(shifts.size());
            positions[i] += weight * shifts[i];
        }
    }
    if (positions.empty())
        return morph;
    for (qsizetype i = 0; i < stored.size(); ++i)
        positions[i] += stored[i].toDouble();
    QByteArray morphed = base;
    setColladaArray(morphed, positionSource, positions);
    // Each shape numbers its normals in its own way, so they cannot be blended. Zero ones are made anew.
    const QByteArray normalSource = colladaSourceFor(morphed, "NORMAL");
    setColladaArray(morphed, normalSource, std::vector<double>(size_t(colladaWordsIn(normalSource).size())));
    xml.replace(xml.indexOf(base), base.size(), morphed);
    return morph;
}

/// assimp does not say which position a vertex came from. In this file each position tells: it is its own number, that
/// of its morph, and a mark.
constexpr float numberedMark = -7654321;
QByteArray withPositionsNumbered(const ColladaFile& file) {
    QByteArray xml = file.xml;
    for (size_t morph = 0; morph < file.morphs.size(); ++morph) {
        const QByteArray base = xmlElementWithId(xml, "geometry", file.morphs[morph].geometry);
        const QByteArray source = colladaSourceFor(base, "POSITION");
        std::vector<double> numbers;
        for (qsizetype count = colladaWordsIn(source).size() / 3, position = 0; position < count; ++position)
            numbers.insert(numbers.end(), {double(position), double(morph), numberedMark});
        QByteArray numbered = base;
        setColladaArray(numbered, source, numbers);
        xml.replace(xml.indexOf(base), base.size(), numbered);
    }
    return xml;
}

std::vector<MorphShift> colladaShiftsOf(const aiMesh& numbered, const ColladaFile& file,
                                        const std::vector<uint32_t>& firstTargets) {
    std::vector<MorphShift> shifts;
    for (uint32_t vertex = 0; vertex < numbered.mNumVertices; ++vertex) {
        const Vec3 code = vectorOf(numbered.mVertices[vertex]);
        if (code.z != numberedMark ||
            !(code.x >= 0 && code.x < 1e9 && code.y >= 0 && code.y < double(file.morphs.size())))
            break;
        uint32_t target = firstTargets[size_t(code.y)];
        for (const std::vector<double>& numbers : file.morphs[size_t(code.y)].shifts) {
            const size_t at = 3 * size_t(code.x);
            if (const Vec3 move =
                    at + 3 <= numbers.size() ? Vec3(numbers[at], numbers[at + 1], numbers[at + 2]) : Vec3(0);
                move != Vec3(0))
                shifts.push_back({vertex, target, move});
            ++target;
        }
    }
    return shifts;
}

} // namespace

ColladaFile withColladaMorphsApplied(ImportJob& job, QByteArray xml) {
    std::vector<ColladaMorph> morphs;
    for (;;) {
        const qsizetype at = xml.indexOf("<morph ");
        const QByteArray controller = xmlElementAround(xml, "controller", at);
        if (controller.isEmpty())
            return {xml, morphs};
        job.noteNotImported("morph targets");
        const QByteArray baseId = xmlAttributeAt(xml, at, "source");
        xml.remove(xml.lastIndexOf("<controller", at), controller.size());
        if (ColladaMorph morph = applyColladaMorph(xml, controller, baseId); !morph.channels.empty())
            morphs.push_back(std::move(morph));
        // A skin or a node that names the controller now gets the geometry.
        const QByteArray reference = "\"#" + xmlAttributeAt(controller, 0, "id") + '"';
        xml.replace(reference, QByteArray("\"#" + baseId + '"'));
    }
}

void addColladaMorphs(ImportJob& job, const aiScene& scene, const ColladaFile& file,
                      std::vector<AssimpInstance>& instances) {
    Rig& rig = job.model.rig;
    RigCounts counts;
    for (const ColladaMorph& morph : file.morphs)
        counts.morphTargets += double(morph.shifts.size());
    if (file.morphs.empty() || rig.nodes.empty() || !keepsToRigLimits(job, counts))
        return;
    if (rig.clips.empty())
        rig.clips.push_back({nameOfNextClip(rig, {})});
    std::vector<uint32_t> firstTargets;
    for (const ColladaMorph& morph : file.morphs) {
        firstTargets.push_back(uint32_t(rig.restWeights.size()));
        rig.restWeights.insert(rig.restWeights.end(), morph.restWeights.begin(), morph.restWeights.end());
        for (ClipChannel channel : morph.channels) {
            channel.target = channel.target < morph.shifts.size() ? firstTargets.back() + channel.target : missingNode;
            rig.clips[0].channels.push_back(std::move(channel));
        }
    }
    const Result<> read =
        parseWithAssimp(job, "numbered.dae", withPositionsNumbered(file), [&](const aiScene& numbered) {
            const std::span meshes(scene.mMeshes, scene.mNumMeshes);
            for (AssimpInstance& instance : instances)
                if (const auto index = size_t(std::ranges::find(meshes, instance.mesh) - meshes.begin());
                    index < numbered.mNumMeshes && numbered.mMeshes[index]->mNumVertices == instance.mesh->mNumVertices)
                    instance.shifts = colladaShiftsOf(*numbered.mMeshes[index], file, firstTargets);
            return Result<>();
        });
    if (!read)
        warnOfClip(job, rig.clips[0].name, "has morph targets that cannot be read");
}

} // namespace lb
