#pragma once

#include "document/document.h"

#include <QWidget>

namespace lb {

/// When a panel shows one of its rows.
enum class Shown {
    InStudio,
    InTeach,   ///< In Studio, the panel names it while it is in effect.
    UnderMore, ///< And by itself while it is in effect.
    OnRequest  ///< It stands in for a row of a panel that only Teach has, and is named in the same way.
};

/// Holds a row back until it is to be shown. The row still hides itself where it does not apply.
class Disclosure : public QWidget {
    Q_OBJECT
public:
    /// It takes the row's place in its layout. `isInEffect` may be empty.
    Disclosure(QWidget& row, Shown when, QString name, std::function<bool()> isInEffect);

    /// Null for a widget that is in none.
    static Disclosure* around(const QWidget& widget);

    Shown when() const { return m_when; }
    const QString& name() const { return m_name; }
    bool isOpen() const { return m_isOpen; }
    /// Whether it hides something that changes the picture.
    bool keepsASecret() const { return m_keepsASecret; }

    void follow(Workspace workspace, bool isUnfolded);
    /// Shows the row whatever the workspace, until the request is withdrawn.
    void setRequested(bool requested);

Q_SIGNALS:
    void opened();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showIfOpen();

    QWidget& m_row;
    Shown m_when;
    QString m_name;
    std::function<bool()> m_isInEffect;
    bool m_isRequested = false;
    bool m_isOpen = false;
    bool m_keepsASecret = false;
};

} // namespace lb
