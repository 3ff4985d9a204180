#include "publish/page_html.h"

#include "base/files.h"
#include "output/lesson_text.h"
#include "publish/frame/frame.h"
#include "storage/scene_reader.h"

#include <QBuffer>
#include <QCryptographicHash>
#include <QRegularExpression>
#include <QUrl>

namespace lb {
namespace {

QString playerFile(const QString& name) {
    return QString::fromUtf8(readFile(":/resources/player/" + name, 1 << 20).value());
}

/// Puts a module after those that it imports. They share one scope, so no two may declare the same name.
void appendModule(const QString& name, QString& script, QStringList& added) {
    static const QRegularExpression import(R"re(^import [^;]* from "\./([\w.]+)";$)re",
                                           QRegularExpression::MultilineOption);
    static const QRegularExpression forReadersAndTools(R"(^export |^[ \t]*/\*\*(?:[^*]|\*(?!/))*\*/\n)",
                                                       QRegularExpression::MultilineOption);
    if (added.contains(name))
        return;
    added << name;
    QString module = playerFile(name);
    for (const QRegularExpressionMatch& match : import.globalMatch(module))
        appendModule(match.captured(1), script, added);
    script += module.remove(import).remove(forReadersAndTools);
}

QString playerScript() {
    QString script;
    QStringList added;
    appendModule("main.js", script, added);
    return "\n(() => {\n\"use strict\";\n" + script + "})();\n";
}

QString pictureElement(const QImage& picture, const char* format, const QString& role, const QString& description) {
    constexpr int jpegQuality = 80;
    QBuffer file;
    picture.convertToFormat(QImage::Format_RGB32).save(&file, format, qstrcmp(format, "jpeg") == 0 ? jpegQuality : -1);
    return QString(R"(<img class="%1" width="%2" height="%3" alt=")")
               .arg(role)
               .arg(picture.width())
               .arg(picture.height()) +
           description.toHtmlEscaped() + "\" src=\"data:image/" + format + ";base64," + file.data().toBase64() + "\">";
}

QString linkElement(const PageLink& link, const QString& role, const QString& content) {
    return "<a class=\"" + role + "\" href=\"" + QUrl::toPercentEncoding(link.file) + "\">" + content + "</a>";
}

/// The policy lets no request leave the page, and no script run but the given one.
QString headOfPage(const QString& title, const QString& script) {
    const QByteArray hash = QCryptographicHash::hash(script.toUtf8(), QCryptographicHash::Sha256).toBase64();
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; base-uri 'none'; form-action "
           "'none'; img-src data:; style-src 'unsafe-inline'" +
           (script.isEmpty() ? QString() : "; script-src 'sha256-" + hash + '\'') +
           "\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><meta name=\"generator\" "
           "content=\"Lightbench\">\n"
           "<link rel=\"icon\" href=\"data:,\"><title>" +
           title.toHtmlEscaped() + "</title>\n<style>\n" + playerFile("page.css") + "</style></head>\n";
}

QString questionsOfStep(const Lesson& lesson, const LessonStep& step) {
    const auto hidden = [&](const QString& name, const QString& markdown) {
        return "<details><summary>" + name + "</summary>" + htmlOfLessonText(markdown, lesson.pictures) +
               "</details>\n";
    };
    QString html = step.question.trimmed().isEmpty()
                       ? QString()
                       : htmlOfLessonText("**Question:** " + step.question, lesson.pictures);
    for (qsizetype hint = 0; hint < step.hints.size(); ++hint)
        html += hidden(QString("Hint %1").arg(hint + 1), step.hints[hint]);
    if (!step.answer.trimmed().isEmpty() && !lesson.hasTasks()) // As in a copy for students.
        html += hidden("Answer", step.answer);
    return html.isEmpty() ? html : "<div class=\"text questions\">" + html + "</div>\n";
}

QString sectionOfStep(const Lesson& lesson, size_t index, const PageStep& page, bool isScene) {
    const LessonStep& step = lesson.steps[index];
    const QString name = isScene ? lesson.title : step.title.isEmpty() ? QString("Step %1").arg(index + 1) : step.title;
    QString html =
        QString("<section id=\"step-%1\" class=\"step\">\n").arg(index + 1) + "<div class=\"showing\"><figure>" +
        (page.goal.isNull() ? QString() : pictureElement(page.goal, "png", "goal", "The goal")) +
        (page.poster.isNull() ? QString() : pictureElement(page.poster, "jpeg", "poster", name)) + "</figure>" +
        (page.paths.isEmpty() ? QString() : "<div class=\"equation\">" + page.paths + "</div>") +
        "</div>\n<div class=\"telling\">" +
        (isScene ? QString() : "<h2 tabindex=\"-1\">" + name.toHtmlEscaped() + "</h2>\n") +
        (step.text.trimmed().isEmpty()
             ? QString()
             : "<div class=\"text\">" + htmlOfLessonText(step.text, lesson.pictures) + "</div>\n") +
        "<div class=\"tools\"></div>" + questionsOfStep(lesson, step);
    for (const QString& note : page.notes)
        html += "<p class=\"remark\">" + note.toHtmlEscaped() + "</p>\n";
    return html + "</div></section>\n";
}

/// In Base64, so that no text in it can end its element.
QByteArray dataElement(const QString& id, const QByteArray& bytes) {
    return "<script type=\"application/octet-stream\" id=\"" + id.toUtf8() + "\">" + bytes.toBase64() + "</script>\n";
}

} // namespace

QByteArray htmlOfPage(const Lesson& lesson, const std::vector<PageStep>& steps, const PageAssets& assets,
                      const PageSetting& setting) {
    const QString script = playerScript();
    QString html =
        headOfPage(lesson.title, script) + (setting.isScene ? "<body class=\"scene\">" : "<body class=\"lesson\">") +
        "<header>" +
        (setting.index ? linkElement(*setting.index, "index", setting.index->title.toHtmlEscaped()) : QString()) +
        "<h1>" + lesson.title.toHtmlEscaped() +
        "</h1></header>\n"
        "<noscript><p class=\"notice\">JavaScript is switched off, so this page shows still "
        "pictures.</p></noscript>\n<main>\n";
    Json players = Json::array();
    for (size_t index = 0; index < steps.size(); ++index) {
        html += sectionOfStep(lesson, index, steps[index], setting.isScene);
        players.push_back(steps[index].player);
    }
    html +=
        "</main>\n<footer>" +
        (setting.next ? linkElement(*setting.next, "next-lesson", "Next lesson: " + setting.next->title.toHtmlEscaped())
                      : QString()) +
        "</footer>\n";
    const Json page{{"version", formatVersion},
                    {"title", lesson.title},
                    {"steps", players},
                    {"assets", assets.made()},
                    {"shaders", std::vector(assets.shaders().begin(), assets.shaders().end())},
                    {"samples", describeSamples(mostPageSamples)}};
    QByteArray file = html.toUtf8() + dataElement("page", deflated(QByteArray::fromStdString(page.dump(
                                                              -1, ' ', false, Json::error_handler_t::replace))));
    for (size_t index = 0; index < assets.files().size(); ++index)
        file += dataElement(QString("file-%1").arg(index), assets.files()[index]);
    return file + "<script>" + script.toUtf8() + "</script>\n</body></html>\n";
}

QByteArray htmlOfIndex(const QString& title, const std::vector<IndexEntry>& lessons) {
    constexpr int pictureWidth = 400;
    QString html = headOfPage(title, {}) + "<body class=\"course\"><header><h1>" + title.toHtmlEscaped() +
                   "</h1></header>\n<main><ol>\n";
    for (const IndexEntry& each : lessons) {
        const QString picture = each.picture.isNull()
                                    ? QString()
                                    : pictureElement(each.picture.scaledToWidth(pictureWidth, Qt::SmoothTransformation),
                                                     "jpeg", "poster", {});
        html += "<li>" +
                linkElement(each.link, "card",
                            picture + "<h2>" + each.link.title.toHtmlEscaped() + "</h2><p>" +
                                each.stepTitles.join(" · ").toHtmlEscaped() + "</p>") +
                "</li>\n";
    }
    return (html + "</ol></main></body></html>\n").toUtf8();
}

} // namespace lb
