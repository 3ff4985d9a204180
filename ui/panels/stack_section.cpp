#include "panels/stack_section.h"

#include "editors/parameter_row.h"
#include "pictures/texture_sets.h"
#include "scene/overlay_inputs.h"
#include "widgets/theme.h"

#include <QListWidget>
#include <QMenu>
#include <QPushButton>

#include <numeric>

namespace lb {
namespace {

constexpr int thumbnailSide = 32;
constexpr int stackRowHeight = thumbnailSide + 4;

/// Among the inputs of all layers, "Tint" or "Direction" alone would not say whose it is.
QString labelInMenu(const MaterialInput& input, const QString& label) {
    for (const LayerSection& layer : layerSections())
        if (input.isLayers && layer.keys.contains(input.key) && layer.label != label)
            return layer.label + ": " + label;
    return label;
}

QString labelOfInput(const MaterialInput& input) {
    return input.key == "diffuse" ? "Colour" : input.label;
}

/// Whether a reflection model of the selected materials reads the input that a key under "material" belongs to.
bool countsNow(const Document& document, const QString& key) {
    const auto counts = [&](const QString& own) {
        return std::ranges::any_of(document.shownMaterials(), [&](const Material& below) {
            return materialParameters().find(own)->applies(below, document.scene());
        });
    };
    return counts(key) || (key.startsWith("roughness") && counts("shininess")); // That follows the roughness.
}

MaterialEdits underMaterial(const MaterialEdits& edits) {
    MaterialEdits keyed;
    for (const auto& [key, value] : edits)
        keyed["material." + key] = value;
    return keyed;
}

} // namespace

StackSection::StackSection(Document& document, Kind kind)
    : Section(kind.noun + 's', kind.help), m_document(document), m_kind(std::move(kind)), m_list(new QListWidget),
      m_raise(addButton("up", "Move the " + m_kind.noun.toLower() + " up")),
      m_lower(addButton("down", "Move the " + m_kind.noun.toLower() + " down")),
      m_remove(addButton("close", "Remove the " + m_kind.noun.toLower())) {
    m_list->setAccessibleName(m_kind.noun + 's');
    m_list->setToolTip(plainTip("Each one lies on those below it. Click one to edit it, and untick it to hide it."));
    m_list->setIconSize({thumbnailSide, thumbnailSide});
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* inset = new QWidget;
    (new QVBoxLayout(inset))->addWidget(m_list);
    inset->layout()->setContentsMargins(0, 0, 6, 0);
    add(inset);
    connect(m_list, &QListWidget::itemSelectionChanged, this, [this] {
        if (const auto items = m_list->selectedItems(); !items.isEmpty())
            select(placeOfRow(m_list->row(items.first())));
    });
    connect(m_list, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        const bool visible = item->checkState() == Qt::Checked;
        change((visible ? "Show " : "Hide ") + m_kind.noun, placeOfRow(m_list->row(item)), {{"visible", visible}});
    });
    connect(m_raise, &QToolButton::clicked, this, [this] { moveSelected(1); });
    connect(m_lower, &QToolButton::clicked, this, [this] { moveSelected(-1); });
    connect(m_remove, &QToolButton::clicked, this, [this] { removeSelected(); });
}

size_t StackSection::placeOfRow(int row) const {
    return size_t(m_list->count() - 1 - row);
}

QString StackSection::keyOf(size_t place, const QString& key) const {
    return QString("%1.%2.%3").arg(m_kind.listKey).arg(place).arg(key);
}

void StackSection::moveSelected(int steps) {
    std::vector<size_t> places(entries().size());
    std::iota(places.begin(), places.end(), 0);
    const size_t from = selected().value_or(0);
    const size_t to = from + size_t(steps);
    std::swap(places[from], places[to]);
    m_document.beginGesture();
    arrange("Move " + m_kind.noun, places);
    select(to);
    m_document.endGesture();
}

void StackSection::removeSelected() {
    std::vector<size_t> places(entries().size());
    std::iota(places.begin(), places.end(), 0);
    std::erase(places, selected().value_or(0));
    arrange("Remove " + m_kind.noun, places);
}

void StackSection::setThumbnail(size_t place, const QImage& picture) {
    const QSignalBlocker notAnEdit(m_list);
    QIcon thumbnail(QPixmap::fromImage(picture));
    thumbnail.addPixmap(QPixmap::fromImage(picture), QIcon::Selected); // Or the selection would tint it.
    if (QListWidgetItem* item = m_list->item(m_list->count() - 1 - int(place)))
        item->setIcon(thumbnail);
}

void StackSection::showEntries(const std::vector<Entry>& shown) {
    constexpr int mostRows = 5;
    const QSignalBlocker notAnEdit(m_list);
    while (m_list->count() > std::ssize(shown))
        delete m_list->takeItem(0);
    while (m_list->count() < std::ssize(shown)) {
        QPixmap blank(thumbnailSide, thumbnailSide);
        blank.fill(theme::control);
        m_list->insertItem(0, new QListWidgetItem(blank, {}));
        m_list->item(0)->setSizeHint({0, stackRowHeight});
    }
    for (int row = 0; row < m_list->count(); ++row) {
        const Entry& entry = shown[placeOfRow(row)];
        m_list->item(row)->setText(entry.title);
        m_list->item(row)->setCheckState(entry.visible ? Qt::Checked : Qt::Unchecked);
        if (placeOfRow(row) == selected())
            m_list->setCurrentRow(row, QItemSelectionModel::ClearAndSelect);
    }
    if (!selected())
        m_list->clearSelection();
    m_list->setFixedHeight(std::min(m_list->count(), mostRows) * stackRowHeight + 2 * m_list->frameWidth() + 2);
    m_list->parentWidget()->setVisible(!shown.empty());
}

void StackSection::refresh() {
    const std::vector<Entry> shown = entries();
    const std::optional<size_t> place = selected();
    setVisible(!shown.empty());
    showEntries(shown);
    m_raise->setEnabled(place && *place + 1 < shown.size());
    m_lower->setEnabled(place && *place > 0);
    m_remove->setEnabled(place.has_value());

    QStringList madeFor;
    if (place) {
        madeFor << QString("%1 %2 of %3").arg(m_document.selection().object()).arg(*place).arg(shown.size())
                << m_document.selection().material();
        for (const auto& [key, value] : shown[*place].material)
            if (!key.contains('.'))
                madeFor << key;
    }
    if (std::exchange(m_rowsMadeFor, madeFor) == madeFor)
        return;
    for (QWidget* row : std::exchange(m_rows, {})) {
        if (auto* parameter = qobject_cast<ParameterRow*>(row))
            parameter->isWanted = [] { return false; };
        row->hide();
        row->deleteLater(); // It may be the one whose edit this is.
    }
    continueTabOrderFrom(m_list);
    if (place)
        makeRows(*place, shown[*place].material);
}

void StackSection::makeRows(size_t place, const MaterialEdits& material) {
    for (const QString& key : m_kind.rowKeys)
        addRow(place, key);
    for (const MaterialInput& input : materialInputs()) {
        if (material.contains(input.key))
            addRow(place, "material." + input.key, labelOfInput(input));
        if (!input.map || !material.contains(input.map->key))
            continue;
        addRow(place, "material." + input.map->key, input.map->label + " map");
        if (input.map->isRelief())
            addRow(place, "material." + input.map->key + ".strength");
        addRow(place, "material." + input.map->key + ".tiling");
    }
    add(m_rows.emplace_back(makeInputMenu(place, material)));
}

/// The row of an input has a label of its own, and a button that leaves the input to the material below.
void StackSection::addRow(size_t place, const QString& key, const QString& input) {
    Parameter parameter = *findParameter(m_kind.scope, keyOf(place, key));
    parameter.key = keyOf(place, key);
    parameter.label = input.isEmpty() ? parameter.label : input;
    auto* row = new ParameterRow(m_document, m_kind.scope, parameter);
    row->isWanted = [=, this] {
        return selected() == place && (!key.startsWith("material.") || countsNow(m_document, key.section('.', 1, 1)));
    };
    row->resetToPresentValue();
    row->commit = [=, this](const Value& value) {
        const auto* picture = input.isEmpty() ? nullptr : std::get_if<Source>(&value);
        change("Change " + parameter.label, place,
               picture ? underMaterial(editsForMap(key.section('.', 1), *picture)) : MaterialEdits{{key, value}});
    };
    if (!input.isEmpty()) {
        QToolButton* remove = iconButton("close", "Leave " + input + " to the material below");
        row->addButton(remove);
        connect(remove, &QToolButton::clicked, this, [=, this] { change("Remove " + input, place, {{key, Value()}}); });
    }
    add(m_rows.emplace_back(row));
    row->refresh();
}

QWidget* StackSection::makeInputMenu(size_t place, const MaterialEdits& material) {
    auto* button = new QPushButton(icon("add"), "Add input");
    button->setAccessibleName("Add an input to the " + m_kind.noun.toLower());
    button->setToolTip(
        plainTip("Lets it change one more of the material's values. All others stay as they are below it."));
    auto* menu = new QMenu(button);
    auto* layers = new QMenu("Layers", menu);
    auto* maps = new QMenu("Maps", menu);
    const auto offer = [&](QMenu* to, const QString& key, const QString& label, const QString& help,
                           const std::function<Value()>& start) {
        QAction* action = to->addAction(label, this, [=, this] {
            change("Add " + label, place, {{"material." + key, start()}});
        });
        action->setToolTip(plainTip(help));
        action->setEnabled(!material.contains(key));
        connect(to, &QMenu::aboutToShow, action, [=, this] {
            action->setVisible(countsNow(m_document, key) && (key != "ambient" || countsNow(m_document, "specular")));
        });
        to->setToolTipsVisible(true);
    };
    for (const MaterialInput& input : materialInputs()) {
        if (!mayBeOverlaid(input))
            continue;
        if (input.hasValue())
            offer(input.isLayers ? layers : menu, input.key, labelInMenu(input, labelOfInput(input)), input.help,
                  [this, &input] { return input.inEffect(m_document.shownMaterial()); });
        if (input.map && !input.isLayers)
            offer(maps, input.map->key, input.map->label, input.map->help, [] { return Source(); });
    }
    QAction* ofLayers = menu->addMenu(layers);
    connect(menu, &QMenu::aboutToShow, ofLayers,
            [=, this] { ofLayers->setVisible(countsNow(m_document, "clearcoat")); });
    menu->addMenu(maps);
    button->setMenu(menu);
    auto* line = new QWidget;
    (new QHBoxLayout(line))->addWidget(button, 0, Qt::AlignRight);
    line->layout()->setContentsMargins(0, 0, 6, 0);
    return line;
}

} // namespace lb
