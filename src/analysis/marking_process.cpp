#include "analysis/marking_process.h"

#include "analysis/task_marker.h"
#include "render/headless_renderer.h"
#include "system/system.h"

#include <QDeadlineTimer>

#include <iostream>

namespace lb {
namespace {

std::string lineOfJson(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json jsonOfMark(const Mark& mark) {
    Json json{{"percent", mark.percent},
              {"problem", mark.problem},
              {"remarks", std::vector(mark.remarks.begin(), mark.remarks.end())},
              {"figures", Json::array()}};
    for (const MarkFigure& figure : mark.figures) {
        Json pictures = Json::object();
        for (const auto& [label, file] : figure.pictures)
            pictures[label.toStdString()] = file.toBase64().toStdString();
        json["figures"].push_back({{"caption", figure.caption}, {"pictures", pictures}});
    }
    return json;
}

Mark markOfJson(const Json& json) {
    Mark mark{json.value("percent", 0), textAt(json, "problem")};
    for (const Json& remark : json.value("remarks", Json::array()))
        mark.remarks << textOf(remark);
    for (const Json& item : json.value("figures", Json::array())) {
        MarkFigure& figure = mark.figures.emplace_back(MarkFigure{textAt(item, "caption")});
        for (const auto& [label, file] : item.at("pictures").items())
            figure.pictures.emplace_back(QString::fromStdString(label),
                                         QByteArray::fromBase64(textOf(file).toLatin1()));
    }
    return mark;
}

} // namespace

MarkingProcess::MarkingProcess(Grader grader, const Lesson& lesson, const Progress& progress)
    : m_grader(std::move(grader)), m_lesson(Json::parse(lessonFileBytes(lesson, {}).toStdString(), nullptr, false)),
      m_progress(progress) {}

Result<Mark> MarkingProcess::mark(int step, const TaskAnswer& answer) {
    if (const auto prepared = prepare(step); !prepared)
        return fail(prepared);
    const bool isFirst = m_answered++ == 0;
    const auto reply =
        ask({{"step", step}, {"answer", jsonFromAnswer(answer)}, {"figures", m_grader.drawsFigures}}, m_grader.seconds);
    if (reply)
        return markOfJson(*reply);
    if (failedWith(reply, ErrorKind::Cancelled))
        return fail(reply);
    // An earlier answer may have done the damage, so only a new child's crash is held against this one.
    return m_hasCrashed && !isFirst ? mark(step, answer) : Mark{.problem = reply.error().message};
}

Result<> MarkingProcess::prepare(int step) {
    constexpr int secondsForAGoal = 300;
    if (m_child.state() == QProcess::NotRunning) {
        stop();
        m_child.start(m_grader.program, {"grade", "--", markForParentInput});
        if (!m_child.waitForStarted())
            return fail(m_grader.program + ": cannot be started: " + m_child.errorString());
    }
    Json request{{"step", step}};
    if (m_preparedSteps.empty())
        request["lesson"] = m_lesson;
    if (!m_preparedSteps.insert(step).second)
        return {};
    const auto reply = ask(request, std::max(secondsForAGoal, m_grader.seconds));
    if (reply || failedWith(reply, ErrorKind::Cancelled))
        return reply.map([](const Json& /*ready*/) {});
    const QString said = QString::fromUtf8(m_child.readAllStandardError()).trimmed().section('\n', -1).section(": ", 1);
    return fail(QString("the goal of step %1 cannot be drawn: ").arg(step) +
                (said.isEmpty() ? reply.error().message : said));
}

Result<Json> MarkingProcess::ask(const Json& request, int seconds) {
    m_child.readAllStandardError();
    m_child.write(QByteArray::fromStdString(lineOfJson(request)));
    const QDeadlineTimer deadline(1000LL * seconds);
    while (!m_child.canReadLine() && m_child.state() != QProcess::NotRunning && !deadline.hasExpired() &&
           !m_progress.cancelled)
        m_child.waitForReadyRead(50);
    const bool hasEnded = m_child.canReadLine() || m_child.state() == QProcess::NotRunning;
    if (Json reply = Json::parse(m_child.readLine().toStdString(), nullptr, false);
        reply.is_object() && !m_progress.cancelled)
        return reply;
    stop();
    m_hasCrashed = hasEnded;
    if (m_progress.cancelled)
        return failAsCancelled();
    return fail(hasEnded ? "it crashed the graphics driver, or ran out of memory"
                         : QString("it was stopped after %1 s").arg(seconds));
}

void MarkingProcess::stop() {
    m_child.kill();
    m_child.waitForFinished();
    m_preparedSteps.clear();
    m_answered = 0;
}

Result<> serveMarks(const QString& program) {
    tieToParent();
    limitMemory(qint64(4) << 30);
    std::FILE* output = takeStandardOutput();
    const auto renderer = HeadlessRenderer::create();
    if (!renderer)
        return fail(renderer);
    StageLoader loader(program);
    Progress progress;
    const DrawingTools tools{**renderer, loader, progress};
    Result<Lesson> lesson = fail("expected a lesson from the grade command");
    std::map<size_t, TaskMarker> markers;
    for (std::string line; std::getline(std::cin, line);) {
        const Json request = Json::parse(line, nullptr, false);
        if (QStringList warnings; !lesson && request.contains("lesson"))
            lesson = lessonFromJson(request["lesson"], {}, warnings);
        if (!lesson)
            return fail(lesson);
        const Json step = request.is_object() ? request.value("step", Json()) : Json();
        const size_t index = step.is_number_unsigned() ? step.get<size_t>() - 1 : lesson->steps.size();
        if (index >= lesson->steps.size() || !request.value("answer", Json::object()).is_object())
            return fail("expected a request from the grade command");
        TaskMarker& marker = markers.try_emplace(index, lesson->steps[index]).first->second;
        const auto mark = !request.contains("answer")
                              ? marker.prepare(tools).map([] { return Mark(); })
                              : answerFromJson(request["answer"]).and_then([&](const TaskAnswer& answer) {
                                    return marker.mark(tools, answer, request.value("figures", Json()) == true);
                                });
        if (failedWith(mark, ErrorKind::ContextLost))
            return fail(mark);
        const std::string reply =
            lineOfJson(jsonOfMark(mark ? *mark : Mark{.problem = mark.error().message.section('\n', 0, 0).left(300)}));
        if (std::fwrite(reply.data(), 1, reply.size(), output) != reply.size() || std::fflush(output) != 0)
            return fail("the mark cannot be sent");
        loader.trim(true);
        (*renderer)->forgetScene();
        (*renderer)->trim();
    }
    return {};
}

} // namespace lb
