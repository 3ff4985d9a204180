#include "editors/key_button.h"

#include "document/timeline_edits.h"
#include "scene/keyed_values.h"
#include "scene/playing.h"
#include "scene/timeline_editing.h"
#include "widgets/theme.h"

#include <QMenu>

namespace lb {
namespace {

void removeKeyOf(Document& document, const Address& address, size_t key) {
    editTracks(document, "Remove Key", [&](Scene& scene) { removeKey(scene, address, key); });
}

} // namespace

KeyButton::KeyButton(Document& document, std::function<Address()> address, const QString& label)
    : m_document(document), m_address(std::move(address)) {
    setAccessibleName("Key " + label);
    setProperty("role", "small");
    setIconSize({12, 16});
    setFocusPolicy(Qt::TabFocus);
    connect(&document, &Document::changed, this, &KeyButton::refresh);
    connect(this, &QToolButton::clicked, this, [this] {
        const Address own = m_address();
        const Track* track = trackOf(m_document.scene(), own);
        if (const auto key = track ? keyAt(*track, m_document.moment()) : std::nullopt)
            removeKeyOf(m_document, own, *key);
        else if (track)
            addKey(m_document, own, numbersAt(m_document.scene(), *track, m_document.moment()));
    });
    QMetaObject::invokeMethod(this, &KeyButton::refresh, Qt::QueuedConnection); // Once it has a parent to show in.
}

void KeyButton::refresh() {
    const Track* track = trackOf(m_document.scene(), m_address());
    setVisible(track != nullptr);
    const bool isAtKey = track && !m_document.playback().isPlaying() && keyAt(*track, m_document.moment());
    if (std::exchange(m_isAtKey, isAtKey) == isAtKey)
        return;
    setIcon(lb::icon(isAtKey ? "key-here" : "key-between"));
    setToolTip(plainTip(isAtKey ? "This value has a key at this moment. Click to remove the key."
                                : "This value is animated. Change it, or click, to add a key at this moment."));
}

void addKeyCommands(QMenu& menu, Document& document, const Address& address, const std::vector<double>& numbers) {
    if (!canBeKeyed(address) || numbers.empty())
        return;
    const Track* track = trackOf(document.scene(), address);
    if (const auto key = track ? keyAt(*track, document.moment()) : std::nullopt)
        menu.addAction("Remove Key", &menu, [&document, address, key] { removeKeyOf(document, address, *key); });
    else
        menu.addAction(icon("key"), "Add Key", &menu,
                       [&document, address, numbers] { addKey(document, address, numbers); });
    if (track)
        menu.addAction("Remove All Its Keys", &menu, [&document, address] { removeTrack(document, address); });
}

KeyButton* offerKeys(QWidget& row, Document& document, const QString& label, const std::function<Address()>& address,
                     const std::function<std::vector<double>()>& numbers) {
    row.setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(&row, &QWidget::customContextMenuRequested, &row, [=, &row, &document](QPoint place) {
        QMenu menu(row.window());
        addKeyCommands(menu, document, address(), numbers());
        if (!menu.isEmpty())
            menu.exec(row.mapToGlobal(place));
    });
    return new KeyButton(document, address, label);
}

KeyButton* offerKeys(QWidget& row, Document& document, const QString& key,
                     const std::function<std::vector<double>()>& numbers) {
    const auto address = [key] { return Address{Scope::Scene, key}; };
    return offerKeys(row, document, key.section('.', 2), address, numbers);
}

} // namespace lb
