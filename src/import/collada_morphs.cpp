#include "import/collada_morphs.h"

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

void applyColladaMorph(QByteArray& xml, const QByteArray& controller, const QByteArray& baseId) {
    const QByteArray base = xmlElementWithId(xml, "geometry", baseId);
    const QByteArray positionSource = colladaSourceFor(base, "POSITION");
    const QByteArrayList stored = colladaWordsIn(positionSource);
    const QByteArrayList targets = colladaWordsIn(colladaSourceFor(controller, "MORPH_TARGET"));
    const QByteArrayList weights = colladaWordsIn(colladaSourceFor(controller, "MORPH_WEIGHT"));
    const bool isRelative = xmlAttributeAt(controller, controller.indexOf("<morph "), "method") == "RELATIVE";
    std::vector<double> positions;
    for (qsizetype target = 0; target < std::min(targets.size(), weights.size()); ++target) {
        const double weight = weights[target].toDouble();
        if (weight == 0)
            continue;
        const QByteArrayList shape =
            colladaWordsIn(colladaSourceFor(xmlElementWithId(xml, "geometry", targets[target]), "POSITION"));
        if (shape.size() != stored.size())
            continue;
        positions.resize(size_t(stored.size()));
        for (qsizetype i = 0; i < stored.size(); ++i)
            positions[i] += weight * (shape[i].toDouble() - (isRelative ? 0 : stored[i].toDouble()));
    }
    if (positions.empty())
        return;
    for (qsizetype i = 0; i < stored.size(); ++i)
        positions[i] += stored[i].toDouble();
    QByteArray morphed = base;
    setColladaArray(morphed, positionSource, positions);
    // Each shape numbers its normals in its own way, so they cannot be blended. Zero ones are made anew.
    const QByteArray normalSource = colladaSourceFor(morphed, "NORMAL");
    setColladaArray(morphed, normalSource, std::vector<double>(size_t(colladaWordsIn(normalSource).size())));
    xml.replace(xml.indexOf(base), base.size(), morphed);
}

} // namespace

QByteArray withColladaMorphsApplied(ImportJob& job, QByteArray xml) {
    for (;;) {
        const qsizetype at = xml.indexOf("<morph ");
        const QByteArray controller = xmlElementAround(xml, "controller", at);
        if (controller.isEmpty())
            return xml;
        job.noteNotImported("morph targets");
        const QByteArray baseId = xmlAttributeAt(xml, at, "source");
        xml.remove(xml.lastIndexOf("<controller", at), controller.size());
        applyColladaMorph(xml, controller, baseId);
        // A skin or a node that names the controller now gets the geometry.
        const QByteArray reference = "\"#" + xmlAttributeAt(controller, 0, "id") + '"';
        xml.replace(reference, QByteArray("\"#" + baseId + '"'));
    }
}

} // namespace lb
