#include "widgets/theme.h"

#include "base/files.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPainter>
#include <QProxyStyle>

namespace lb {

namespace {

class DarkStyle : public QProxyStyle {
public:
    DarkStyle() : QProxyStyle("Fusion") {}

    /// Qt's own way brightens a disabled icon on a dark background.
    QPixmap generatedIconPixmap(QIcon::Mode mode, const QPixmap& pixmap,
                                const QStyleOption* /*option*/) const override {
        if (mode != QIcon::Disabled)
            return pixmap;
        QPixmap faded(pixmap.size());
        faded.setDevicePixelRatio(pixmap.devicePixelRatio());
        faded.fill(Qt::transparent);
        QPainter painter(&faded);
        painter.setOpacity(0.3);
        painter.drawPixmap(0, 0, pixmap);
        return faded;
    }
};

} // namespace

void applyTheme() {
    QApplication::setStyle(new DarkStyle);
    QPalette palette(theme::control, theme::panel);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme::text);
        palette.setColor(QPalette::Disabled, role, theme::quiet.darker(140));
    }
    palette.setColor(QPalette::Base, theme::well);
    palette.setColor(QPalette::AlternateBase, theme::panel);
    palette.setColor(QPalette::PlaceholderText, theme::quiet);
    palette.setColor(QPalette::Highlight, theme::accent);
    palette.setColor(QPalette::HighlightedText, theme::well);
    palette.setColor(QPalette::Link, theme::accent);
    QApplication::setPalette(palette);

    if (QFont font = QApplication::font(); QFontDatabase::hasFamily("Inter")) {
        font.setFamily("Inter");
        QApplication::setFont(font);
    }
    QString sheet = QString::fromUtf8(readFile(":/resources/theme.qss", 1 << 20).value());
    for (const auto& [name, color] : {std::pair("@well", theme::well),
                                      {"@panel", theme::panel},
                                      {"@control", theme::control},
                                      {"@text", theme::text},
                                      {"@quiet", theme::quiet},
                                      {"@accent", theme::accent}})
        sheet.replace(name, color.name());
    qApp->setStyleSheet(sheet);
    QApplication::setWindowIcon(icon("lightbench"));
}

QString lightStyleSheet() {
    return QString::fromUtf8(readFile(":/resources/light.qss", 1 << 20).value());
}

bool isOnLight(const QWidget& widget) {
    return widget.window()->property("isLight").toBool();
}

QIcon icon(const QString& name) {
    return QIcon(":/resources/icons/" + name + ".svg");
}

QIcon lightIcon(LightType type) {
    return icon(lightKind(type)->key);
}

QString plainTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&").replace('\t', ' ');
}

QLabel* plainLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setIndent(0);
    label->setProperty("role", role);
    label->setWordWrap(role == QByteArray("hint"));
    return label;
}

QToolButton* iconButton(const QString& iconName, const QString& name) {
    auto* button = new QToolButton;
    button->setIcon(icon(iconName));
    button->setToolTip(name.isEmpty() ? name : plainTip(name).replace("<qt>", "<qt style='white-space:pre'>"));
    button->setAccessibleName(name);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace lb
