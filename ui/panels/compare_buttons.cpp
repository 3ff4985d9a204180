#include "panels/compare_buttons.h"

#include "document/transport_edits.h"
#include "panels/sweep_dialog.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "teaching/comparisons.h"
#include "widgets/theme.h"
#include <QRegularExpression>

namespace lb {
namespace {

/// Their labels may have been changed since.
bool changeAlike(const std::vector<Variation>& first, const std::vector<Variation>& second) {
    return std::ranges::equal(first, second, {}, &Variation::changes, &Variation::changes);
}

std::vector<Variation> allReflections(const Document& document) {
    QStringList keys;
    for (const ReflectionModel& model : reflectionModels())
        keys << model.key;
    if (!document.shownMaterial().measured.empty())
        keys << measuredReflection;
    if (!document.stage().customSource.isEmpty())
        keys << customReflection;
    return reflectionVariations(keys);
}

} // namespace

CompareButtons::CompareButtons(Document& document) : m_document(document), m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins(0, 0, 6, 0);
    m_grid->setSpacing(3);
    for (const auto& [text, layout] :
         {std::pair("Built in | Program", CompareLayout::Wipe), {"Program − Built in", CompareLayout::Difference}})
        addOfProgram(text, layout);
    addPlain("Interpolations", "Flat, Gouraud and per pixel.", interpolationVariations, true);
    addPlain(
        "Phong | Blinn", "The two classic highlights.",
        [] {
            return reflectionVariations({"phong", "blinn-phong"});
        },
        false);
    addPlain(
        "All reflections", "Every reflection model.", [&document] { return allReflections(document); }, false);
    addPlain(
        "Terms", "Ambient + diffuse + specular = result.",
        [&document] {
            const auto glows = [](const Material& material) { return material.emissive != Color(0); };
            return termVariations(document.scene(), std::ranges::any_of(document.stage().materials, glows));
        },
        true);
    add(
        "Kinds of light", "The selected light as a directional, point, spot and rectangle light.",
        [&document] {
            if (document.selection().light() < 0)
                return Q_EMIT document.noticed("Add a light first.");
            document.edit("Compare", [&](Scene& scene) {
                compareKindsOfLight(scene, document.selection().lightId(), document.stage().model().bounds);
            });
        },
        comparesKindsOfLight);
    add("Sweep…", "Steps of any number.", [this] { compare(askForSweep(this, m_document), false); }, {});
    addTraced("Real time | Traced", "What real time leaves out, as a wipe, with the mean error.", transportVariations,
              CompareLayout::Wipe);
    addTraced("Real time − Traced", "The same as a difference.", transportVariations, CompareLayout::Difference);
    addTraced("Direct + bounced", "Traced: direct light + bounced light = all light.", bouncedVariations, {});
    addTraced("Each bounce", "Traced: the first bounces, each alone.",
              [&document] { return bounceVariations(document.scene().trace.bounces); }, {});
    add(
        "Pin", "Keeps the scene as it is now beside what you make of it next. Name it in its row below.",
        [this] { compare(pinnedVariations(m_document.scene()), false); },
        [](const Compare& shown) { return !shown.variations.front().pinned.empty(); });
    add(
        "Pin another", "Adds the present state to the pinned ones, up to nine pictures.", [this] { pinAnother(); },
        [](const Compare&) { return false; })
        ->setCheckable(false);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testAnyFlags(Change::Settings | Change::Assets))
            refresh();
    });
}

QToolButton* CompareButtons::add(const QString& text, const QString& help, const std::function<void()>& start,
                                 const IsOwn& isOwn) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setToolTip(plainTip(help));
    button->setCheckable(true);
    button->setProperty("role", "segment");
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_grid->addWidget(button, int(m_buttons.size()) / 2, int(m_buttons.size()) % 2);
    m_buttons.emplace_back(button, isOwn);
    connect(button, &QToolButton::clicked, this, [this, button, start](bool isDown) {
        if (isDown || !button->isCheckable())
            startInPlaceOfReference(start);
        else
            m_document.edit("End Comparison", [](Scene& scene) { scene.compare = {}; });
        refresh();
    });
    return button;
}

void CompareButtons::startInPlaceOfReference(const std::function<void()>& start) {
    if (m_document.scene().compare.reference.empty())
        return start();
    const std::vector<Variation> before = m_document.scene().compare.variations;
    m_document.beginGesture();
    start();
    if (m_document.scene().compare.variations != before)
        m_document.edit("Compare", [](Scene& scene) { scene.compare.reference = {}; });
    m_document.endGesture();
}

void CompareButtons::addOfProgram(const QString& text, CompareLayout layout) {
    const auto start = [this, layout] {
        m_document.edit("Compare", [&](Scene& scene) {
            scene.compare.variations = programVariations(scene);
            scene.compare.layout = layout;
            scene.inspect.variable.clear(); // It would be compared in place of the program's colour.
        });
    };
    const auto isOwn = [layout](const Compare& shown) {
        const auto& changes = shown.variations.front().changes;
        return !changes.empty() && changes.front().first.key == "program.enabled" &&
               (shown.layout == CompareLayout::Difference) == (layout == CompareLayout::Difference);
    };
    QToolButton* button = add(text,
                              "Holds your program against the built-in model. Both are drawn with linear encoding, and "
                              "without a tone map, an environment, shadows or occlusion.",
                              start, isOwn);
    button->hide();
    connect(&m_document, &Document::changed, button,
            [this, button] { button->setVisible(m_document.scene().program.exists()); });
}

/// It is disabled while a program draws the scene, for the reason that holds for that key.
void CompareButtons::setAsideUnderProgram(QToolButton* button, const QString& key) {
    connect(&m_document, &Document::changed, button, [this, button, key, help = button->toolTip()] {
        const bool isAside = m_document.scene().program.isInUse();
        if (button->isEnabled() == isAside) {
            button->setEnabled(!isAside);
            button->setToolTip(isAside ? plainTip(whyNotWithProgram(key)) : help);
        }
    });
}

void CompareButtons::addPlain(const QString& text, const QString& help, const Variations& variations,
                              bool endsTracing) {
    add(
        text, help, [=, this] { compare(variations(), endsTracing); },
        [=](const Compare& shown) {
            // One on a coarse shape begins with the same change.
            return std::ranges::equal(
                shown.variations, variations(), [](const Variation& own, const Variation& wanted) {
                    return !own.changes.empty() && std::ranges::count(own.changes, wanted.changes.front()) > 0;
                });
        });
    setAsideUnderProgram(m_buttons.back().first, text == "Terms" ? "inspect.view" : "shading.reflection");
}

void CompareButtons::addTraced(const QString& text, const QString& help, const Variations& variations,
                               std::optional<CompareLayout> layout) {
    add(
        text, help, [=, this] { compareTraced(m_document, variations(), layout.value_or(CompareLayout::Grid)); },
        [=](const Compare& shown) {
            return changeAlike(shown.variations, variations()) &&
                   (!layout || (shown.layout == CompareLayout::Difference) == (layout == CompareLayout::Difference));
        });
    setAsideUnderProgram(m_buttons.back().first, "shading.transport");
}

/// `endsTracing` is for what tracing would draw alike, or has no terms of.
void CompareButtons::compare(const std::vector<Variation>& variations, bool endsTracing) {
    if (variations.empty())
        return;
    m_document.editBaseline("Compare", [&](Scene& scene) {
        scene.compare.variations = variations;
        if (scene.compare.layout == CompareLayout::Off)
            scene.compare.layout = CompareLayout::Grid;
        if (endsTracing && scene.shading.transport == Transport::Traced)
            setTransport(scene, Transport::Direct);
    });
}

void CompareButtons::pinAnother() {
    std::vector<Variation> variations = m_document.scene().compare.variations;
    std::erase_if(variations, [](const Variation& variation) { return variation.pinned.empty(); });
    if (variations.size() + 2 > maxVariations)
        variations.erase(variations.begin());
    std::ranges::copy(pinnedVariations(m_document.scene()), std::back_inserter(variations));
    static const QRegularExpression unnamed(R"(^Pinned( \d)?$)");
    for (size_t index = 0; index + 1 < variations.size(); ++index)
        if (unnamed.match(variations[index].label).hasMatch())
            variations[index].label = QString("Pinned %1").arg(index + 1);
    compare(variations, false);
}

/// A comparison that is no other button's counts as a sweep.
void CompareButtons::refresh() {
    const Compare& shown = m_document.scene().compare;
    const bool isOn = shown.isOn() && !shown.holdsReference();
    const auto own =
        std::ranges::find_if(m_buttons, [&](const auto& each) { return isOn && each.second && each.second(shown); });
    for (const auto& [button, isOwn] : m_buttons)
        button->setChecked(isOn && (own == m_buttons.end() ? !isOwn : button == own->first));
}

} // namespace lb
