#include "window/welcome_bar.h"

#include "panels/apply_preset.h"
#include "presets/presets_panel.h"
#include "widgets/offer_bar.h"
#include "widgets/recent_files.h"
#include "widgets/settings.h"
#include "window/main_window.h"

namespace lb {
namespace {

constexpr const char* welcomedKey = "window/welcomed";

void openSample(MainWindow& window, const QStringList& presetNames) {
    if (!window.files().newScene())
        return;
    Document& document = window.document();
    document.live().preload(document.scene(), [&window, &document, presetNames](const Stage&) {
        const std::vector<Preset>& presets = window.presets().presets();
        for (const QString& name : presetNames) {
            const auto preset = std::ranges::find(presets, name, &Preset::name); // The built-in ones come first.
            if (const auto applied = applyPreset(document, *preset, document.selection().material()); !applied)
                return window.notices().report(applied.error().message);
        }
        document.reset(Scene(document.scene()));
    });
}

} // namespace

QMenu* makeSampleMenu(MainWindow& window, QWidget* parent) {
    auto* menu = new QMenu("Open a Sa&mple", parent);
    for (const auto& [text, presets] : std::initializer_list<std::pair<QString, QStringList>>{
             {"Car Paint in a Dark Showroom", {"Dark showroom", "Car paint"}},
             {"Celadon on a White Sweep", {"White sweep", "Celadon"}},
             {"Gold at Sunset", {"Sunset", "Gold"}},
             {"The Cornell Box", {"Cornell box"}}})
        menu->addAction(text, &window, [&window, names = presets] { openSample(window, names); });
    return menu;
}

void offerWelcome(MainWindow& window) {
    if (setting(welcomedKey).toBool() || !recentFiles().isEmpty())
        return;
    auto* bar = new OfferBar(window.viewport());
    bar->setObjectName("welcome");
    QPushButton* open =
        bar->addButton("Open a Mesh…", "Opens a model of your own, such as a .glb, .obj, .fbx or .stl file.");
    QPushButton* sample = bar->addButton("Try a Sample", "Opens a finished scene to play with.");
    QPushButton* course = bar->addButton("Start the Course", "Presents the first of the lessons on lighting.");
    open->setProperty("role", "main");
    sample->setMenu(makeSampleMenu(window, sample));
    bar->offer("Drop a mesh here, or:");

    Document& document = window.document();
    QObject::connect(open, &QPushButton::clicked, &window.files(), &FileActions::askAndOpen);
    QObject::connect(course, &QPushButton::clicked, bar, [&window, bar] {
        bar->hide();
        window.document().setWorkspace(Workspace::Teach);
        window.presentLesson(builtinLessons().first());
    });
    QObject::connect(bar, &OfferBar::dismissed, bar, [bar] { rememberSettings(bar, {{welcomedKey, true}}); });
    QObject::connect(&document, &Document::changed, bar, [bar, &document](Changes changes) {
        // Someone who has begun to work has found their way. Orbiting is not yet that.
        if (changes.testAnyFlags(Change::Objects | Change::Settings | Change::Lights) && !document.isInGesture())
            bar->hide();
    });
}

} // namespace lb
