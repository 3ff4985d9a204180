#pragma once

#include "document/document.h"

#include <QToolButton>

class QMenu;

namespace lb {

/// The diamond beside a value that has keys. It is filled at a key, and a click adds or removes that key.
class KeyButton : public QToolButton {
    Q_OBJECT
public:
    /// It hides while `address` has no track.
    KeyButton(Document& document, std::function<Address()> address, const QString& label);
    void refresh();

private:
    Document& m_document;
    std::function<Address()> m_address;
    std::optional<bool> m_isAtKey;
};

/// For the menu of a row whose value is now `numbers`. It adds nothing if that value cannot have keys.
void addKeyCommands(QMenu& menu, Document& document, const Address& address, const std::vector<double>& numbers);
/// Gives a row such a menu. Returns the row's button.
KeyButton* offerKeys(QWidget& row, Document& document, const QString& label, const std::function<Address()>& address,
                     const std::function<std::vector<double>()>& numbers);
/// The same for the row of a uniform.
KeyButton* offerKeys(QWidget& row, Document& document, const QString& key,
                     const std::function<std::vector<double>()>& numbers);

} // namespace lb
