#include "panels/bindings_table.h"
#include "programs/wiring.h"
#include "widgets/theme.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>

namespace lb {

namespace {

QString withCapital(const QString& words) {
    return words.left(1).toUpper() + words.mid(1);
}

/// Another feed, in the same space and convention where those apply to it.
Binding withFeed(const Binding& present, Feed feed) {
    Binding binding{feed};
    if (kindOfFeed(feed).hasSpace)
        binding.space = kindOfFeed(present.feed).hasSpace    ? present.space
                        : binding.group() == FeedGroup::Mesh ? Space::Object
                                                             : Space::World;
    binding.transposed = binding.group() == FeedGroup::Matrix && present.transposed;
    binding.reversed = feed == present.feed && present.reversed;
    binding.cone = feed == Feed::InnerCone || feed == Feed::OuterCone ? present.cone : ConeUnit::Cosine;
    return binding;
}

} // namespace

BindingsTable::BindingsTable(Document& document) : m_document(document) {
    setAccessibleName("Bindings");
    setHeaderLabels({"The program's", "gets (click a row to change it)"});
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    connect(this, &QTreeWidget::itemClicked, this, &BindingsTable::offerChoices);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testAnyFlags(Change::Settings | Change::Assets) ||
            (changes.testFlag(Change::Lights) && !m_document.isInGesture()))
            refresh();
    });
    refresh();
}

void BindingsTable::keyPressEvent(QKeyEvent* event) {
    if (currentItem() && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Space))
        return offerChoices(currentItem());
    QTreeWidget::keyPressEvent(event);
}

void BindingsTable::refresh() {
    if (const auto& program = m_document.stage().program; !program || program->error.isEmpty())
        m_program = program;
    const Scene& scene = m_document.scene();
    const ShaderProgram none;
    const ShaderProgram& program = m_program ? *m_program : none;
    const Wiring wiring(program, scene);
    while (topLevelItemCount() > int(program.inputs.size()))
        delete takeTopLevelItem(topLevelItemCount() - 1);
    m_doubts = 0;
    for (size_t index = 0; index < program.inputs.size(); ++index) {
        const ProgramInput& input = program.inputs[index];
        const bool hasOwnValue = wiring.ownValue(index) && wiring.binding(index).feed != Feed::Control;
        const bool isChosen = scene.program.bindings.contains(input.name);
        const bool isDoubtful = wiring.isDoubtful(index);
        const bool isIdentity = input.type.isMatrix() && wiring.binding(index).feed == Feed::Control;
        const QString words = hasOwnValue  ? "the value of its control"
                              : isIdentity ? "nothing from the scene, so it keeps its default or the identity"
                                           : wiring.describe(wiring.binding(index));
        QTreeWidgetItem* row = int(index) < topLevelItemCount() ? topLevelItem(int(index)) : new QTreeWidgetItem(this);
        row->setText(0, input.name);
        row->setText(1, words + (isDoubtful ? " (doubtful)" : isChosen ? " (your choice)" : ""));
        row->setIcon(1, isDoubtful ? icon("warning") : QIcon());
        row->setToolTip(0, plainTip((input.isAttribute ? "An attribute of the type " : "A uniform of the type ") +
                                    input.type.inGlsl() + '.'));
        row->setToolTip(1, plainTip(withCapital(words) + '.' +
                                    (isDoubtful ? " Its name and its use leave this open, so check it." : "") +
                                    "\nIn a scene file: " + textOfBinding(wiring.binding(index))));
        m_doubts += int(isDoubtful);
    }
    Q_EMIT refreshed();
}

void BindingsTable::addChoice(QMenu& menu, const QString& text, const Binding& binding, bool isChecked) {
    QAction* action = menu.addAction(plainMenuText(text), this, [this, binding] {
        m_document.edit("Bind " + m_chosenInput, [&](Scene& scene) {
            scene.program.bindings[m_chosenInput] = textOfBinding(binding);
            scene.program.uniforms.erase(m_chosenInput); // It would win over the binding.
        });
    });
    action->setCheckable(true);
    action->setChecked(isChecked);
}

void BindingsTable::addFeeds(QMenu& menu, const ProgramInput& input, const Binding& present) {
    const auto addGroup = [&](const QString& title, FeedGroup group, int light) {
        QMenu* into = title.isEmpty() ? &menu : nullptr;
        for (const FeedKind& kind : feedKinds()) {
            if (kind.group != group || !canFeed(kind.feed, input))
                continue;
            into = into ? into : menu.addMenu(plainMenuText(title));
            Binding binding = withFeed(present, kind.feed);
            binding.light = binding.isOfOneLight() ? light : 0;
            addChoice(*into, kind.feed == Feed::LightCount ? "Number of lights" : withCapital(kind.words), binding,
                      group != FeedGroup::Light && kind.feed == present.feed);
        }
    };
    addGroup({}, FeedGroup::Matrix, 0);
    addGroup({}, FeedGroup::Picture, 0);
    addGroup("Mesh", FeedGroup::Mesh, 0);
    addGroup("Material", FeedGroup::Material, 0);
    addGroup("Camera and scene", FeedGroup::Scene, 0);
    const IdList<Light>& lights = m_document.scene().lights;
    for (int place = 0, counted = 0; place < int(lights.size()); ++place)
        if (lights[size_t(place)].enabled)
            addGroup("Light: " + displayName(lights[size_t(place)], place), FeedGroup::Light, counted++);
    addGroup({}, FeedGroup::Constant, 0);
}

void BindingsTable::addOptions(QMenu& menu, const Binding& present) {
    const auto addOne = [&](const QString& text, auto member, auto value) {
        Binding changed = present;
        changed.*member = value;
        addChoice(menu, text, changed, present.*member == value);
    };
    const auto addSwitch = [&](const QString& text, bool Binding::*member) {
        Binding changed = present;
        changed.*member = !(present.*member);
        addChoice(menu, text, changed, present.*member);
    };
    const FeedKind& kind = kindOfFeed(present.feed);
    if (kind.hasSpace)
        for (const auto& [text, space] : {std::pair("In world space", Space::World),
                                          {"In view space", Space::View},
                                          {"In object space", Space::Object}})
            addOne(text, &Binding::space, space);
    if (kind.hasSign)
        addSwitch(present.feed == Feed::LightDirection ? "Pointing to the light" : "Pointing to the camera",
                  &Binding::reversed);
    if (kind.group == FeedGroup::Matrix) {
        addSwitch("Inverted", &Binding::inverse);
        addSwitch("Transposed", &Binding::transposed);
    }
    if (present.feed == Feed::InnerCone || present.feed == Feed::OuterCone)
        for (const auto& [text, unit] : {std::pair("As a cosine", ConeUnit::Cosine),
                                         {"In radians", ConeUnit::Radians},
                                         {"In degrees", ConeUnit::Degrees}})
            addOne(text, &Binding::cone, unit);
    if (factorOfFeed(present.feed))
        addSwitch("Without the material's value", &Binding::alone);
}

void BindingsTable::offerChoices(const QTreeWidgetItem* row) {
    const std::shared_ptr<const ShaderProgram> program = m_program;
    const auto index = size_t(indexFromItem(row).row());
    const ProgramInput& input = program->inputs[index];
    const Binding present = Wiring(*program, m_document.scene()).binding(index);
    m_chosenInput = input.name;
    QMenu menu(this);
    if (m_document.scene().program.bindings.contains(input.name) ||
        m_document.scene().program.uniforms.contains(input.name))
        menu.addAction("Back to the guess", this, [this] {
            m_document.edit("Reset " + m_chosenInput, [&](Scene& scene) {
                scene.program.bindings.erase(m_chosenInput);
                scene.program.uniforms.erase(m_chosenInput);
            });
        });
    menu.addSeparator();
    addOptions(menu, present);
    menu.addSeparator();
    addFeeds(menu, input, present);
    menu.exec(viewport()->mapToGlobal(visualRect(indexFromItem(row, 1)).bottomLeft()));
}

} // namespace lb
