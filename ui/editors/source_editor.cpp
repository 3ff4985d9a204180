#include "editors/source_editor.h"

#include "base/files.h"
#include "generators/lamps.h"
#include "import/import_mesh.h"
#include "measured/measured_files.h"
#include "photometry/profile_files.h"
#include "programs/shader_files.h"
#include "widgets/file_dialogs.h"
#include "widgets/polar_diagram.h"
#include "widgets/theme.h"

#include <QBuffer>
#include <QDropEvent>
#include <QHBoxLayout>
#include <QMenu>
#include <QToolTip>

namespace lb {

namespace {

QIcon builtinIcon(const Parameter& parameter, const Choice& choice) {
    if (parameter.key != "profile")
        return {};
    return generatedProfile(choice.key)
        .map([](const LightProfile& lamp) { return QIcon(polarDiagram(lamp, 16, 2)); })
        .value_or(QIcon());
}

QIcon plainIcon(const Parameter& parameter) {
    if (parameter.key == "profile")
        return icon("point");
    return icon(parameter.key == "model" ? "cube" : parameter.key == "shader" ? "new" : "picture");
}

QString problemWith(const Stage& stage, const Source& source) {
    if (source.file.isEmpty() || ((stage.textures.contains(source.file) || stage.picture(source)) &&
                                  std::ranges::count(stage.warnings, source.file, &Problem::missingFile) == 0))
        return {};
    for (const Problem& problem : stage.errors)
        if (problem.message.startsWith(source.file + ": "))
            return problem.message;
    for (const Problem& problem : stage.warnings)
        if (problem.message.startsWith(source.file + ": ") && source.file != stage.scene.model().source.file)
            return problem.message;
    return {};
}

/// In two steps, as smoothing an 8K picture would stall the window.
QImage shrunkTo(const QImage& picture, int side, Qt::AspectRatioMode shape) {
    const QSize size = picture.size().scaled(side, side, shape).expandedTo({1, 1});
    return picture.scaled(size * 4).scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

QString sizeOfPicture(const QImage& picture) {
    return QString("%1×%2").arg(picture.width()).arg(picture.height());
}

/// The picture is in the markup itself, so a tooltip loads nothing.
QString pictureMarkup(const QImage& picture, double pixelRatio) {
    constexpr int side = 224;
    const QImage small = shrunkTo(picture, qRound(side * pixelRatio), Qt::KeepAspectRatio);
    QBuffer png;
    small.convertToFormat(QImage::Format_ARGB32).save(&png, "png", 100);
    return QString("<img width='%1' height='%2' src='data:image/png;base64,%3'><br>%4<br>")
        .arg(qRound(small.width() / pixelRatio))
        .arg(qRound(small.height() / pixelRatio))
        .arg(QString::fromLatin1(png.data().toBase64()), sizeOfPicture(picture));
}

} // namespace

SourceEditor::SourceEditor(const Document& document, Parameter parameter)
    : m_document(document), m_parameter(std::move(parameter)), m_button(new QPushButton) {
    auto* menu = new QMenu(this);
    menu->addAction(icon("open"), "&File…", this, [this] {
        if (const QString path = askOpenPath(this, m_parameter.label, {fileFilter(m_parameter.label, suffixes())});
            !path.isEmpty())
            Q_EMIT edited(Source{.file = path});
    });
    if (!m_parameter.nonZero)
        menu->addAction("&None", this, [this] { Q_EMIT edited(Source{}); });
    menu->addSeparator();
    for (const Choice& choice : m_parameter.choices)
        menu->addAction(builtinIcon(m_parameter, choice), choice.label, this,
                        [this, choice] { Q_EMIT edited(Source{.builtin = choice.key}); });

    m_button->setMenu(menu);
    m_button->setProperty("role", "source");
    m_button->setAccessibleName(m_parameter.label);
    m_button->setIconSize({20, 20});
    m_button->setIcon(plainIcon(m_parameter));
    m_button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_button);
    setAcceptDrops(true);
    m_button->installEventFilter(this);
    connect(&document, &Document::changed, this, &SourceEditor::showThumbnail);
}

QStringList SourceEditor::suffixes() const {
    if (m_parameter.key == "shader")
        return {"glsl", "brdf", "frag", "txt"};
    if (m_parameter.key.startsWith("program."))
        return shaderSuffixes();
    if (m_parameter.key == "measured")
        return measuredSuffixes();
    if (m_parameter.key == "profile")
        return profileSuffixes();
    if (m_parameter.key == "environment")
        return panoramaSuffixes() + pictureSuffixes();
    return m_parameter.key == "model" ? meshSuffixes() : pictureSuffixes();
}

void SourceEditor::display(const Value& value) {
    m_source = std::get<Source>(value);
    m_isMixed = false;
    showName();
    showThumbnail();
}

void SourceEditor::displayMixed(const Value& /*first*/) {
    display(Source());
    m_isMixed = true;
    showName();
}

bool SourceEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    const std::shared_ptr<const Texture> texture = m_thumbnailOf.lock();
    if (event->type() != QEvent::ToolTip || !texture)
        return false;
    QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(),
                       m_button->toolTip().replace("<qt>", "<qt>" + pictureMarkup(texture->image, devicePixelRatioF())),
                       m_button);
    return true;
}

QString SourceEditor::nameOfSource() const {
    if (m_isMixed)
        return mixedText;
    if (const auto index = embeddedIndex(m_source)) {
        const QString own = m_document.stagedObject().asset->pictureNames.value(qsizetype(*index));
        return own.isEmpty() ? m_parameter.label : own;
    }
    if (const auto builtin = std::ranges::find(m_parameter.choices, m_source.builtin, &Choice::key);
        builtin != m_parameter.choices.end())
        return builtin->label;
    return m_source.empty() ? "None" : fileNameOf(m_source.id());
}

void SourceEditor::showName() {
    const QString origin = embeddedIndex(m_source) ? "Inside the mesh's file." : m_source.file;
    m_button->setToolTip(plainTip(((m_problem.isEmpty() ? origin : m_problem) + '\n' + m_parameter.help).trimmed()));
    m_button->setAccessibleDescription(m_problem);
    QString name = nameOfSource();
    constexpr int iconAndArrow = 54;
    const int room = width() - iconAndArrow;
    const bool needsCaption = m_parameter.key.endsWith("Map") && !origin.isEmpty() &&
                              fontMetrics().elidedText(name, Qt::ElideMiddle, room) != name;
    Q_EMIT captionChanged(needsCaption ? name : QString());
    if (const auto texture = m_thumbnailOf.lock(); needsCaption)
        name = texture ? sizeOfPicture(texture->image) : m_problem.isEmpty() ? "Loading" : "Not read";
    m_button->setText(' ' + plainMenuText(fontMetrics().elidedText(name, Qt::ElideMiddle, room)));
}

void SourceEditor::showThumbnail() {
    const auto& textures = m_document.stage().textures;
    const auto found = textures.find(m_source.id());
    const std::shared_ptr<const Texture> texture =
        found == textures.end() ? m_document.stage().picture(m_source) : found->second;
    const QString problem = problemWith(m_document.stage(), m_source);
    if (problem == m_problem && !texture.owner_before(m_thumbnailOf) && !m_thumbnailOf.owner_before(texture))
        return;
    m_thumbnailOf = texture;
    m_problem = problem;
    m_button->setStyleSheet(problem.isEmpty() ? QString() : "QPushButton { color: " + theme::accent.name() + "; }");
    showName();
    if (!texture || !problem.isEmpty())
        return m_button->setIcon(problem.isEmpty() ? plainIcon(m_parameter) : icon("warning"));
    m_button->setIcon(QPixmap::fromImage(shrunkTo(texture->image, 40, Qt::IgnoreAspectRatio)));
}

void SourceEditor::resizeEvent(QResizeEvent* /*event*/) {
    showName();
}

void SourceEditor::dragEnterEvent(QDragEnterEvent* event) {
    const QStringList paths = localFilesIn(event->mimeData());
    event->setAccepted(paths.size() == 1 && suffixes().contains(suffixOf(paths.first())));
}

void SourceEditor::dropEvent(QDropEvent* event) {
    Q_EMIT edited(Source{.file = localFilesIn(event->mimeData()).value(0)});
    event->acceptProposedAction();
}

} // namespace lb
