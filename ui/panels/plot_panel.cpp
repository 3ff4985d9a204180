#include "panels/plot_panel.h"

#include "scene/color.h"
#include "scene/reflection_models.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QCheckBox>
#include <QMouseEvent>
#include <QPushButton>

namespace lb {

PlotView::PlotView(Document& document, RenderFeedback& feedback) : m_document(document), m_feedback(feedback) {
    setAccessibleName("Plot");
    setMinimumHeight(210);
    connect(&feedback, &RenderFeedback::changed, this, &PlotView::refresh);
    connect(&document.selection(), &Selection::picked, this, &PlotView::refresh);
}

void PlotView::refresh() {
    if (!isVisible())
        return;
    m_request.start([stage = m_feedback.shaders().withLastGoodShader(m_document.stage()),
                     material = m_document.shownMaterial()](Renderer& renderer,
                                                            Progress&) { return Plot::of(renderer, stage, material); },
                    [this](const Result<Plot>& plot) { showPlot(plot); });
}

void PlotView::showPlot(const Result<Plot>& plot) {
    m_plot = plot;
    if (const Annotations& marks = m_feedback.annotations();
        m_plot && !marks.probes.empty() && marks.stage.variations.empty())
        m_plot->markAt(marks.probes.front(), marks.stage.scene);
    update();
}

void PlotView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void PlotView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), isOnLight(*this) ? Qt::white : theme::well);
    if (m_plot)
        m_plot->paint(painter, rect(), isOnLight(*this) ? Qt::black : theme::text);
    else
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, m_plot.error().message);
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    m_document.beginGesture();
    mouseMoveEvent(event);
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF offset = Plot::lobeOrigin(rect()) - event->position();
    if (m_document.scene().plot.kind == PlotKind::Spectrum)
        m_document.setValue({Scope::Light, "color", m_document.scene().inspect.light},
                            colorOfWavelength(Plot::wavelengthAt(rect(), event->position().x())));
    if (m_document.scene().plot.kind == PlotKind::Lobe)
        m_document.setValue({Scope::Scene, "plot.lightAngle"},
                            std::min(std::round(glm::degrees(std::atan2(std::abs(offset.x()), offset.y()))), 89.0));
}

void PlotView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_document.endGesture();
}

PlotPanel::PlotPanel(Document& document, RenderFeedback& feedback) : Panel(document) {
    auto* view = new PlotView(document, feedback);
    addRow(Scope::Scene, "plot.kind", ParameterRow::Label::None);
    view->setMinimumHeight(270);
    addLine({view});
    for (const char* key : {"plot.lightAngle", "plot.turnsLight", "plot.logarithmic"})
        addRow(Scope::Scene, key);
    addHeading("Overlay reflection models");
    std::vector<ReflectionModel> models = reflectionModels();
    models.push_back(reflectionModel(measuredReflection));
    models.push_back(reflectionModel(customReflection));
    for (const ReflectionModel& model : models) {
        auto* box = new QCheckBox(model.label);
        add(box);
        connect(box, &QCheckBox::clicked, this, [&document, key = model.key](bool checked) {
            document.edit("Change Plot", [&](Scene& scene) {
                if (scene.plot.models.isEmpty())
                    scene.plot.models << scene.reflectionOf(document.shownMaterial());
                scene.plot.models.removeAll(key);
                if (checked)
                    scene.plot.models << key;
            });
        });
        follow([&document, box, key = model.key] {
            const QStringList& chosen = document.scene().plot.models;
            box->setVisible(key != measuredReflection || !document.shownMaterial().measured.empty() ||
                            chosen.contains(key));
            box->setChecked(chosen.isEmpty() ? document.scene().reflectionOf(document.shownMaterial()) == key
                                             : chosen.contains(key));
        });
    }
    auto* save = new QPushButton("Export plot…");
    addLine({save, nullptr});
    connect(save, &QPushButton::clicked, this, [this, view] {
        const QString path = askSavePath(
            this, "Export Plot", {fileFilter("SVG drawing", {"svg"}), fileFilter("CSV table", {"csv"})}, "plot");
        if (const auto saved =
                path.isEmpty() ? Result<>() : view->plot().and_then([&](const Plot& plot) { return plot.save(path); });
            !saved)
            showError(this, saved.error().message);
    });
}

} // namespace lb
