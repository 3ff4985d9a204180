#pragma once

#include "document/document.h"
#include "editors/value_editor.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace lb {

class KeyButton;

/// One parameter of the scene, or of the selected light or material: its label, editor and reset button.
/// It hides itself while the parameter does not apply.
class ParameterRow : public QWidget {
    Q_OBJECT
public:
    enum class Label { Beside, None };

    /// The key may lead into a list.
    ParameterRow(Document& document, Scope scope, const QString& key, Label label = Label::Beside);
    /// For a parameter of the table under another label or help.
    ParameterRow(Document& document, Scope scope, Parameter parameter, Label label = Label::Beside);

    /// Puts a button between the editor and the reset button.
    void addButton(QToolButton* button);
    /// Keeps the row on one light, whichever is selected.
    void pinToLight(LightId light);
    /// For a row of the model's: it shows the same value of a prop while one is selected.
    void followSelectedObject() { m_followsObject = true; }
    /// Has Reset return to this value of ownValue(), in place of that of the document's baseline.
    void resetTo(const Value& value) { m_baseline = value; }
    void resetToPresentValue();
    void setLabel(const QString& text);
    const Parameter& parameter() const { return m_parameter; }
    Scope scope() const { return m_scope; }
    bool applies() const { return state().applies; }
    /// Whether it applies, and is not at its default.
    bool isInEffect() const;
    /// Has it show even where it does not apply.
    void showAlways() { m_showsAlways = true; }
    /// Whether such changes can alter what it shows.
    bool dependsOn(Changes changes) const;
    void refresh();

    /// What an edit does. By default it sets the value in the document.
    std::function<void(const Value&)> commit;
    /// While this is false, it hides even where it applies.
    std::function<bool()> isWanted = [] { return true; };

protected:
    void changeEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct State {
        Value value;
        bool applies = false;
        bool isDefault = true;
        bool isMixed = false; ///< The selected materials have different values.
    };

    Address address() const;
    State state() const;
    State materialState() const;
    /// Null unless the value has keys.
    const Track* track() const;
    void showKeys();
    bool isChanged() const;
    void reset();
    void showLengthUnit();
    void fitSliderToClip();
    /// A row that does nothing under a program is disabled, and says why.
    void showWhetherSetAside();
    void fitLabel();
    void addCaption(QBoxLayout& column);

    Document& m_document;
    Scope m_scope;
    Parameter m_parameter;
    std::optional<LightId> m_light;
    bool m_followsObject = false;
    bool m_showsAlways = false;
    bool m_isSetAside = false;
    std::optional<Value> m_baseline;
    std::optional<LengthUnit> m_lengthUnit;
    Value m_shown;
    bool m_showsMixed = false;
    QLabel* m_name = nullptr;
    ValueEditor* m_editor;
    QToolButton* m_reset;
    KeyButton* m_key = nullptr; ///< It takes the place of the reset button.
    QHBoxLayout* m_layout;
};

/// Scrolls to a row of any kind, and gives the keys to its field, or else to its first control.
void focusRow(QWidget& row);

/// Makes each of the editor's drags one step of undo.
void followDrags(ValueEditor& editor, Document& document);

/// The width that the labels of all rows share, so that the editors line up.
int labelWidth(const QWidget& row);

} // namespace lb
