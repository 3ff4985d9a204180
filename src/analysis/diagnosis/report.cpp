#include "analysis/diagnosis/report.h"

#include "base/text.h"
#include "output/snapshot.h"
#include "scene/reflection_models.h"
#include "storage/value_json.h"
#include "teaching/lesson.h"

#include <QFileInfo>
#include <QPainter>

namespace lb {
namespace {

bool isGrey(Color color) {
    return color.r == color.g && color.g == color.b;
}

QString textOfColor(Color color) {
    return isGrey(color) ? formatNumber(color.r, 3)
                         : QString("(%1, %2, %3)")
                               .arg(formatNumber(color.r, 3), formatNumber(color.g, 3), formatNumber(color.b, 3));
}

std::array<std::pair<const char*, std::optional<Color>>, 3> colorsByName(const BuiltInConstants& constants) {
    return {{{"Ka", constants.ambient}, {"Kd", constants.diffuse}, {"Ks", constants.specular}}};
}

QStringList sentencesOn(const BuiltInConstants& constants) {
    QStringList parts;
    for (const auto& [name, color] : colorsByName(constants))
        if (color)
            parts << name + (" = " + textOfColor(*color));
    if (constants.exponent)
        parts << "the exponent " + formatNumber(*constants.exponent);
    if (constants.roughness)
        parts << "the roughness " + formatNumber(*constants.roughness);
    QStringList sentences;
    if (!parts.isEmpty()) {
        const QString last = parts.takeLast();
        sentences << "It has " + (parts.isEmpty() ? last : parts.join(", ") + " and " + last) + " built in.";
    }
    if (constants.exponentFactor)
        sentences << "Its exponent is " + formatNumber(*constants.exponentFactor) + " times the material's shininess.";
    return sentences;
}

QImage differenceOf(const QImage& one, const QImage& other) {
    constexpr int gain = 4;
    QImage difference(one.size(), QImage::Format_RGB32);
    for (int y = 0; y < one.height(); ++y)
        for (int x = 0; x < one.width(); ++x) {
            const auto apart = [&](int (*channel)(QRgb)) {
                return std::min(gain * std::abs(channel(one.pixel(x, y)) - channel(other.pixel(x, y))), 255);
            };
            difference.setPixel(x, y, qRgb(apart(qRed), apart(qGreen), apart(qBlue)));
        }
    return difference;
}

void drawRing(QImage& picture, QPoint pixel) {
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    const double radius = picture.width() / 32.0;
    for (const auto& [color, width] : {std::pair(QColor(Qt::black), 0.5), {QColor(255, 190, 40), 0.25}}) {
        painter.setPen(QPen(color, width * radius));
        painter.drawEllipse(QPointF(pixel) + QPointF(0.5, 0.5), radius, radius);
    }
}

QString levelsOf(const QColor& color) {
    return QString("(%1, %2, %3)").arg(color.red()).arg(color.green()).arg(color.blue());
}

} // namespace

QString summaryOf(const Diagnosis& diagnosis) {
    QStringList sentences;
    if (!diagnosis.model.isEmpty()) {
        constexpr std::array shadings{" with flat shading", " with Gouraud shading",
                                      " with the diffuse light per vertex and the highlight per pixel",
                                      " computed per pixel"};
        sentences << "It behaves like the " + reflectionModel(diagnosis.model).label + " model" +
                         (diagnosis.interpolation ? shadings[size_t(*diagnosis.interpolation)] : "") + '.';
    } else if (diagnosis.difference) {
        sentences
            << QString("It differs from every built-in model, by %1 levels of 255 on average from the nearest one, %2.")
                   .arg(formatNumber(diagnosis.error, 2),
                        reflectionModel(diagnosis.difference->right.shading.reflection).label)
            << "No classic mistake explains that, and it may well be what you intend.";
    }
    sentences << sentencesOn(diagnosis.constants) << diagnosis.remarks;
    if (!diagnosis.model.isEmpty() && diagnosis.mistakes.empty())
        sentences << "No mistake was found.";
    return sentences.join(' ');
}

QString textOfClue(const Clue& clue) {
    return QString("The variable %1, on line %2%3, has the wrong value.")
        .arg(inQuotes(clue.variable), QString::number(clue.place.line), clue.file.isEmpty() ? "" : " of " + clue.file);
}

std::map<QString, TeachingStep> stepsThatTeachMistakes() {
    std::map<QString, TeachingStep> steps;
    for (const QString& path : builtinLessons()) {
        QStringList warnings;
        const Lesson lesson = readLesson(path, warnings).value_or(Lesson());
        const int number = QFileInfo(path).fileName().section('-', 0, 0).toInt();
        for (int step = 1; step <= int(lesson.steps.size()); ++step) {
            const LessonStep& own = lesson.steps[size_t(step) - 1];
            for (const QString& control : own.controls)
                if (control.startsWith("mistakes."))
                    steps.try_emplace(control.section('.', 1),
                                      TeachingStep{path, step, QString("%1.%2 ").arg(number).arg(step) + own.title});
        }
    }
    return steps;
}

Result<EvidencePictures> drawEvidence(Renderer& renderer, StageLoader& loader, const Evidence& evidence, int side,
                                      Progress& progress) {
    const auto pictureOf = [&](Scene scene) {
        scene.inspect.probe = false;
        return renderSnapshot(renderer, loader.load(scene, progress), {{side, side}, 1}, progress)
            .map([](const QImage& picture) { return picture.convertToFormat(QImage::Format_RGB32); });
    };
    const auto theirs = pictureOf(evidence.theirs);
    const auto right = theirs.and_then([&](const QImage&) { return pictureOf(evidence.right); });
    if (!right)
        return fail(right);
    const Vec2 place =
        glm::clamp(Vec2(evidence.theirs.camera.project(evidence.worstPoint, Vec2(side))), 0.0, side - 1.0);
    const QPoint pixel(int(place.x), int(place.y));
    EvidencePictures pictures{
        *theirs, *right, differenceOf(*theirs, *right),
        "At the marked pixel your shader draws " + levelsOf(theirs->pixelColor(pixel)) + ", and the " +
            reflectionModel(evidence.right.shading.reflection).label +
            (evidence.right.mistakes == Mistakes() ? " model draws " : " model with only your other mistakes draws ") +
            levelsOf(right->pixelColor(pixel)) + '.'};
    for (QImage* picture : {&pictures.theirs, &pictures.right, &pictures.difference})
        drawRing(*picture, pixel);
    return pictures;
}

Json jsonOfDiagnosis(const Diagnosis& diagnosis) {
    constexpr std::array interpolations{"flat", "gouraud", "mixed", "phong"};
    Json json{
        {"model", diagnosis.model.isEmpty() ? Json() : Json(diagnosis.model)},
        {"interpolation", diagnosis.interpolation ? Json(interpolations[size_t(*diagnosis.interpolation)]) : Json()},
        {"constants", Json::object()},
        {"mistakes", Json::array()},
        {"error", std::round(diagnosis.error * 1000) / 1000},
        {"summary", summaryOf(diagnosis)}};
    const BuiltInConstants& constants = diagnosis.constants;
    for (const auto& [name, color] : colorsByName(constants))
        if (color)
            json["constants"][name] = isGrey(*color) ? Json(color->r) : jsonFromVector(*color);
    for (const auto& [name, number] : {std::pair("exponent", constants.exponent),
                                       {"exponentFactor", constants.exponentFactor},
                                       {"roughness", constants.roughness}})
        if (number)
            json["constants"][name] = *number;
    const auto steps = diagnosis.mistakes.empty() ? std::map<QString, TeachingStep>() : stepsThatTeachMistakes();
    for (const Finding& finding : diagnosis.mistakes) {
        Json& entry = json["mistakes"].emplace_back(Json{{"id", finding.id}, {"text", finding.text}});
        if (finding.clue) {
            entry["line"] = finding.clue->place.line;
            entry["variable"] = finding.clue->variable;
            if (!finding.clue->file.isEmpty())
                entry["file"] = finding.clue->file;
        }
        if (steps.contains(finding.id))
            entry["lesson"] = steps.at(finding.id).title;
    }
    return json;
}

} // namespace lb
