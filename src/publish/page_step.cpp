#include "publish/page_step.h"

#include "base/text.h"
#include "output/annotations.h"
#include "output/probe_text.h"
#include "output/snapshot.h"
#include "publish/control_tables.h"
#include "publish/frame/frame.h"
#include "publish/frame/plots.h"
#include "publish/prepared_light.h"
#include "publish/step_code.h"
#include "stage/traced_stage.h"
#include "teaching/comparisons.h"
#include "teaching/homework.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// A switch that the reader does not see. The player turns it on once the code has been changed.
constexpr const char* typedKey = "typed";

Result<Stage> wholeStageFor(const PublishingTools& tools, const Scene& scene) {
    if (tools.progress.cancelled)
        return failAsCancelled();
    std::optional<Stage> stage = tools.loader.loadedAlready(scene);
    if (!stage)
        stage = tools.loader.load(scene, tools.progress);
    return stage->errors.empty() ? Result<Stage>(withoutFrameShown(std::move(*stage)))
                                 : fail(stage->errors.front().message);
}

/// The one light whose colour or intensity the step's controls change, if there is just one.
std::optional<size_t> onlyDimmedLight(const LessonStep& step) {
    std::set<size_t> lights;
    for (const QString& key : step.controls)
        if (key.startsWith("lights.") && (key.endsWith(".intensity") || key.endsWith(".color")))
            lights.insert(key.section('.', 1, 1).toULong());
    return lights.size() == 1 ? std::optional(*lights.begin()) : std::nullopt;
}

bool anyTableHas(const Json& tables, const std::function<bool(const Json& table)>& has) {
    return std::any_of(tables.begin(), tables.end(), has);
}

class StepPreparer {
public:
    StepPreparer(const PublishingTools& tools, const LessonStep& step, const Stage& start, PreparedLight& light)
        : m_tools(tools), m_step(step), m_start(start), m_light(light), m_code(step, start) {}

    Result<PageStep> prepare(const QStringList& cameras, QSize size) {
        const auto light = onlyDimmedLight(m_step);
        for (const Problem& warning : m_start.warnings)
            m_page.warnings << warning.message;
        auto done = (light ? m_light.allowRebaking(m_start, *light) : Result<>())
                        .and_then([&] { return addPoster(size); })
                        .and_then([&] { return m_step.isTask() ? addGoal() : Result<>(); })
                        .and_then([&] { return addPlayer(cameras); });
        if (failedWith(done, ErrorKind::CustomShader) && !m_page.poster.isNull()) {
            m_page.player = {};
            m_page.notes = QStringList{"This is a still picture, because " + done.error().message + '.'};
            done = {};
        }
        return done.map([&] { return m_page; });
    }

private:
    Result<> addPoster(QSize size) {
        constexpr int samples = 4;
        const Result<QImage> poster = m_light.appliedTo(m_start).and_then([&](const Stage& shown) {
            return renderSnapshot(m_tools.renderer, shown, {.size = size, .samples = samples, .bakes = false},
                                  m_tools.progress);
        });
        // Code that is to be mended may start broken, and the page then compiles it as if it had been typed.
        m_startsTyped = failedWith(poster, ErrorKind::CustomShader) && asksForAShader(m_step);
        if (!poster)
            return m_startsTyped ? Result<>() : fail(poster);
        m_page.poster = *poster;
        if (!m_light.hasStills() || m_step.panel != "probe")
            return {};
        return Annotations::of(m_tools.renderer, m_start, size).map([&](const Annotations& marks) {
            m_page.paths = typesetProbes(marks, EquationLength::Brief);
        });
    }

    Result<> addGoal() {
        constexpr int side = 480;
        Scene goal = varied(m_step.scene, comparisonWithGoal(m_step, m_step.scene).variations.front());
        goal.inspect = {.view = goal.inspect.view};
        return wholeStageFor(m_tools, goal)
            .and_then([&](const Stage& stage) {
                return renderSnapshot(m_tools.renderer, stage, {{side, side}}, m_tools.progress);
            })
            .map([&](const QImage& picture) { m_page.goal = picture; });
    }

    Result<Json> frameFor(const ControlValues& values) {
        Scene scene = m_step.scene;
        const bool isTyped = m_startsTyped || values.contains(typedKey);
        for (const PageControl& control : m_controls)
            if (control.key != typedKey && values.contains(control.key))
                control.setIn(scene, values.at(control.key));
        if (isTyped)
            m_code.makeRoomForTyping(scene);
        return wholeStageFor(m_tools, scene)
            .and_then([&](const Stage& stage) { return m_light.appliedTo(stage); })
            .and_then([&](Stage stage) {
                if (isTyped)
                    m_code.makeRoomForTyping(stage);
                return describeFrame(m_tools.frames, stage, {m_code.typedProgram(), m_step.panel == "plot"})
                    .map([&](Json frame) {
                        m_light.addToFrame(frame, stage, m_tools.frames);
                        return frame;
                    });
            });
    }

    void leaveOut(const PageControl& control, const QString& reason) {
        m_page.notes << "The control " + inQuotes(control.parameter.label) + " is left out, because " + reason + '.';
    }

    std::vector<ControlAxis> findAxes(const QStringList& cameras, const FrameSource& frames) {
        if (!cameras.isEmpty())
            m_controls.push_back(PageControl::ofCameras(m_step.scene, cameras));
        QStringList keys = m_step.controls;
        if (m_step.panel == "plot" && m_start.scene.plot.kind == PlotKind::Lobe) // As the window's plot has it.
            keys << "plot.lightAngle";
        keys.removeDuplicates();
        for (const QString& key : keys) {
            if (const auto control = PageControl::of(m_start, key))
                m_controls.push_back(*control);
            else
                leaveOut({key, {.label = key}}, "the scene has no such value");
        }
        if (m_code.isEditable() && !m_startsTyped)
            m_controls.push_back({typedKey, {.label = "Code"}, false, {false, true}});
        std::vector<ControlAxis> axes;
        for (PageControl& control : m_controls) {
            const size_t choices = control.start.is_string() ? control.stops.size() : 0;
            const auto own = axesOfControl(control, frames, m_tools.frames.assets);
            if (!own)
                leaveOut(control, own.error().message);
            else
                axes.insert(axes.end(), own->begin(), own->end());
            if (own && control.stops.size() < choices)
                m_page.notes << "The control " + inQuotes(control.parameter.label) +
                                    " lacks the choices that a page cannot draw.";
        }
        return axes;
    }

    /// Those that do something.
    Json describeControls(const std::vector<ControlAxis>& axes, const Json& tables) {
        Json described = Json::array();
        for (const PageControl& control : m_controls) {
            if (control.key == typedKey || std::ranges::count(axes, &control, &ControlAxis::control) == 0)
                continue;
            const auto isItsAxis = [&](const Json& axis) { return textOf(axis["control"]) == control.key; };
            if (anyTableHas(tables, [&](const Json& table) {
                    return std::any_of(table["axes"].begin(), table["axes"].end(), isItsAxis);
                }))
                described.push_back(control.described());
            else
                leaveOut(control, "it changes nothing that the page shows");
        }
        return described;
    }

    void noteWhatIsPrepared(const Json& tables) {
        const Scene& scene = m_start.scene;
        const auto movesObjects = [](const Json& table) {
            return textOf(table["places"]).contains(QRegularExpression("/objects/\\d+/(pose|position|rotation|scale)"));
        };
        const std::vector<std::pair<bool, QString>> notes{
            {m_light.hasStills(),
             "Traced light is shown as a still picture, so the camera and the lights stay where they are."},
            {m_light.hasStaleMaps(),
             "The light map was baked when the page was published, and does not follow the controls."},
            {scene.occlusion > 0 && !m_light.hasStills() && anyTableHas(tables, movesObjects),
             "Ambient occlusion was traced when the page was published. It moves along with the objects, but does not "
             "change."},
            {scene.shading.pipeline == Pipeline::Deferred,
             "The page shades forward, which gives the same picture as deferred shading."},
            {!scene.isTraced() && scene.samples() > mostPageSamples,
             QString("The page draws %1 samples, not %2.").arg(mostPageSamples).arg(scene.samples())},
            {scene.inspect.probe && scene.inspect.lobe, "The lobe at the probe is left out."},
            {m_start.program && !scene.inspect.variable.isEmpty() && scene.inspect.variableAs == VariableView::Arrow,
             "The arrow of the program's variable is left out."},
            {m_tools.frames.textures.takeWhetherShrunk(),
             QString("Pictures are scaled down to at most %1 pixels.").arg(largestPageTexture)},
            {!m_code.whyReadOnly().isEmpty(),
             "The program can be read but not edited, because " + m_code.whyReadOnly() + '.'}};
        for (const auto& [applies, note] : notes)
            if (applies)
                m_page.notes << note;
    }

    Result<> addPlayer(const QStringList& cameras) {
        const FrameSource frames = [this](const ControlValues& values) { return frameFor(values); };
        const Result<Json> frame = frames({});
        if (!frame)
            return fail(frame);
        const std::vector<ControlAxis> axes = findAxes(cameras, frames);
        const Result<Json> tables = tabulateControls(axes, frames);
        if (!tables)
            return fail(tables);
        m_page.player = {{"frame", *frame},
                         {"tables", *tables},
                         {"controls", describeControls(axes, *tables)},
                         {"panel", m_step.panel},
                         {"code", m_code.described()},
                         {"startsTyped", m_startsTyped},
                         {"isTask", m_step.isTask()},
                         {"hasStills", m_light.hasStills()},
                         {"measuresError", measuresError(m_start)},
                         {"loops", m_step.scene.timeline.loops},
                         {"spectrum", m_step.panel == "plot" && m_start.scene.plot.kind == PlotKind::Spectrum
                                          ? describeSpectrum()
                                          : Json()}};
        return m_tools.frames.assets.makeAllFor(m_page.player, m_tools.progress).map([&] {
            noteWhatIsPrepared(*tables);
        });
    }

    const PublishingTools& m_tools;
    const LessonStep& m_step;
    const Stage& m_start;
    PreparedLight& m_light;
    StepCode m_code;
    std::vector<PageControl> m_controls;
    bool m_startsTyped = false;
    PageStep m_page;
};

} // namespace

Result<PageStep> preparePageStep(const PublishingTools& tools, const LessonStep& step, const QStringList& cameras,
                                 const StillSettings& stills) {
    return wholeStageFor(tools, step.scene).and_then([&](const Stage& start) {
        return PreparedLight::of(tools.renderer, start, stills.size, stills.mostSamples, tools.progress)
            .and_then([&](PreparedLight light) {
                return StepPreparer(tools, step, start, light).prepare(cameras, stills.size);
            });
    });
}

} // namespace lb
