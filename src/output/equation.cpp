#include "output/equation.h"

#include "output/path_marks.h"
#include "scene/color.h"
#include "scene/reflection_models.h"

#include <QRegularExpression>

namespace lb {
namespace {

QString numeral(Vec3 value) {
    const auto digits = [](double number) {
        return QString::number(std::round(number * 1000) / 1000 + 0.0, 'g', 7).replace('-', "−");
    };
    const QStringList channels{digits(value.r), digits(value.g), digits(value.b)};
    return channels.count(channels[0]) == 3 ? channels[0] : '(' + channels.join(",&nbsp;") + ')';
}

QString symbol(const QString& name) {
    static const QRegularExpression indexed("^([KEF])([a-z]+)$");
    return "<i>" + QString(name).replace(indexed, "\\1<sub>\\2</sub>").toUtf8() + "</i>";
}

/// A formula's {names}, as symbols or as numbers.
QString filledIn(QString formula, const NamedValues& values, bool withNumbers) {
    for (const auto& [name, value] : values)
        formula.replace('{' + name + '}', withNumbers ? numeral(value) : symbol(name));
    return formula;
}

QString swatch(Color color) {
    return "<span style='background:" + hexFromColor(color) + "'>&nbsp;&nbsp;&nbsp;&nbsp;</span>&nbsp;";
}

QString note(const QString& text) {
    return "<div class='note'>" + text + "</div>";
}

QString term(const QString& name, QString formula, const NamedValues& values, Color result) {
    if (std::ranges::count(values, NamedValues::value_type("T", Vec3(1))) > 0) // There is no texture to speak of.
        formula.remove("{T} × ");
    const QString steps =
        formula.isEmpty() ? QString()
                          : filledIn(formula, values, false) + "<br>= " + filledIn(formula, values, true) + "<br>= ";
    return "<div style='margin-top:4px; margin-left:8px'>" + name + " = " + steps + swatch(result) + "<b>" +
           numeral(result) + "</b></div>";
}

QString heading(const QString& text) {
    return "<div class='heading'>" + text.toHtmlEscaped() + "</div>";
}

/// pbr's formulas with the factors of shaders/layers/stack.glsl that these layers bring.
ReflectionModel withLayers(ReflectionModel model, Layers layers) {
    model.diffuseFormula = "{entering} × {matte} × {Ed} × |{N·L}|";
    QString specular = "π × |{N·L}| × {F} × {D} × {Vis}";
    if (layers.testFlag(Layer::Sheen)) {
        model.diffuseFormula.prepend("{underSheen} × ");
        specular = "({underSheen} × " + specular + " + {sheen})";
    }
    if (layers.testFlag(Layer::Clearcoat)) {
        model.diffuseFormula.prepend("{underCoat} × ");
        specular = "({underCoat} × " + specular + " + {coat})";
    }
    model.specularFormula = "{Es} × " + specular;
    return model;
}

ReflectionModel modelAt(const Probe& probe) {
    return probe.layers ? withLayers(reflectionModel(probe.reflection), *probe.layers)
                        : reflectionModel(probe.reflection);
}

QString specularFormula(const ReflectionModel& model, const Scene& scene) {
    const bool tinted = scene.shading.textureTintsSpecular && !model.specularFormula.isEmpty();
    return (tinted ? "{T} × " : "") + model.specularFormula;
}

NamedValues valuesAt(const ProbeSite& site, const LightTerms& light) {
    NamedValues values = light.values;
    values.insert(values.end(), site.values.begin(), site.values.end());
    return values;
}

bool isBehind(const ProbeSite& site, const LightTerms& light) {
    return glm::dot(site.normal, light.toLight) <= 0 && light.diffuse == Color(0) && light.specular == Color(0);
}

QString noteOfSkippingLight() {
    return note("This light skips the object, and adds 0");
}

QString noteOfLightBehind(const LightTerms& light) {
    return note(filledIn("{N·L} = ", light.values, false) + filledIn("{N·L}", light.values, true) +
                ": it is behind the surface and adds 0");
}

/// What the formulas do not show: how much light arrives, and a custom model's own variables.
QString inputsOfLight(const LightTerms& light, const ReflectionModel& model, bool withCosine = false) {
    QStringList inputs;
    for (const auto& [name, value] : light.values)
        if (name == "reach" || (name == "shadow" && value != Vec3(1)) || (name == "N·L" && withCosine) ||
            (model.key == customReflection && !name.contains("·") && !name.startsWith('E') && name != "shadow"))
            inputs << symbol(name) + "&nbsp;=&nbsp;" + numeral(value);
    return inputs.isEmpty() ? QString() : note(inputs.join(", "));
}

QString lightBlock(const ProbeSite& site, const LightTerms& light, const ReflectionModel& model, const Scene& scene) {
    if (light.isSkipped)
        return noteOfSkippingLight();
    if (isBehind(site, light))
        return noteOfLightBehind(light);
    const NamedValues values = valuesAt(site, light);
    QString html = inputsOfLight(light, model);
    if (site.diffuseWeight != 0)
        html += term("diffuse", model.diffuseFormula, values, light.diffuse);
    if (site.specularWeight != 0 && (!model.specularFormula.isEmpty() || model.key == customReflection))
        html += term("specular", specularFormula(model, scene), values, light.specular);
    return html;
}

/// No one L stands for a panel, so there is no product to show.
QString panelBlock(const ProbeSite& site, const LightTerms& light) {
    if (light.isSkipped)
        return noteOfSkippingLight();
    return note("Summed over the panel; the highlight is the first sample's estimate.") +
           (site.diffuseWeight != 0 ? term("diffuse", {}, {}, light.diffuse) : "") +
           (site.specularWeight != 0 ? term("specular", {}, {}, light.specular) : "");
}

/// Gouraud's colour, from those of the corners.
QString blendBlock(const Probe& probe) {
    QStringList symbols;
    QStringList numbers;
    Color sum(0);
    for (const ProbeSite& site : probe.sites) {
        if (!site.name.startsWith("Vertex"))
            continue;
        const double withHighlight = probe.sites.size() == 3 ? 1 : 0; // Otherwise the pixel computes that.
        Color color =
            probe.baked ? Color(0) : site.ambient + site.environmentDiffuse + withHighlight * site.environmentSpecular;
        for (const LightTerms& light : site.lights)
            color += light.diffuse + withHighlight * light.specular;
        sum += site.diffuseWeight * color;
        symbols << QString("<i>w<sub>%1</sub></i> × <i>%1</i>").arg(site.name.right(1));
        numbers << numeral(Vec3(site.diffuseWeight)) + " × " + swatch(color) + numeral(color);
    }
    return symbols.isEmpty() ? QString()
                             : "<div style='margin-top:4px; margin-left:8px'>blend = " + symbols.join(" + ") +
                                   "<div>= " + numbers.join("</div><div>+ ") + "</div><div>= " + swatch(sum) + "<b>" +
                                   numeral(sum) + "</b></div></div>";
}

/// The ambient light at a site, with its formula.
QString ambientTerm(const ProbeSite& site, const Scene& scene) {
    NamedValues values = site.values;
    values.emplace_back("A", totalAmbient(scene));
    const auto dims = [&](const QString& name) {
        return std::ranges::any_of(values,
                                   [&](const auto& each) { return each.first == name && each.second != Vec3(1); });
    };
    return term("ambient",
                QString("{T} × {Ka} × {A}") + (scene.occlusion > 0 || dims("open") ? " × {open}" : "") +
                    (dims("underLayers") ? " × {underLayers}" : ""),
                values, site.ambient);
}

/// Every term that adds to the colour, one to a line, and then their sum. Only the inspected light has its formulas.
class BriefEquation {
public:
    BriefEquation(const Probe& probe, const Scene& scene, bool withFormulas)
        : m_probe(probe), m_scene(scene), m_withFormulas(withFormulas) {}

    QString html() {
        if (m_probe.sites.size() >= 3)
            addBlend();
        else
            addLightAtOneSite();
        addIfAny("baked", m_probe.baked.value_or(Color(0)));
        addIfAny("emissive", m_probe.emissive);
        addIfAny("transmitted", m_probe.passed * m_probe.seen);
        m_html += term(m_names.empty() ? "colour" : "colour = " + m_names.join(" + "), {}, {}, m_probe.color);
        if (m_probe.opacity < 1)
            m_html +=
                note("It is blended with what lies behind, at an opacity of " + numeral(Vec3(m_probe.opacity)) + '.');
        return m_html.replace("<br>", " ");
    }

private:
    void add(const QString& name, const QString& html) {
        m_names << name;
        m_html += html;
    }

    void addIfAny(const QString& name, Color value) {
        if (value != Color(0))
            add(name, term(name, {}, {}, value));
    }

    /// The corners' colours hold all that is computed per vertex.
    void addBlend() {
        add("blend", blendBlock(m_probe));
        if (m_probe.sites.size() == 3)
            return addIfAny("environment", m_probe.baked ? m_probe.environment : Color(0));
        Color specular(0);
        for (const LightTerms& light : m_probe.lights)
            specular += light.specular;
        addIfAny("specular", specular);
        addIfAny("environment", m_probe.sites.front().environmentSpecular);
    }

    void addLightAtOneSite() {
        const ProbeSite& site = m_probe.sites.front();
        const size_t inspected = m_scene.lights.placeOf(m_scene.inspect.light);
        Color others(0);
        for (size_t index = 0; index < site.lights.size(); ++index) {
            if (index != inspected)
                others += site.lights[index].diffuse + site.lights[index].specular;
            else if (m_scene.lights[index].enabled)
                addInspectedLight(site, site.lights[index], m_scene.lights[index].hasArea());
        }
        addIfAny("other lights", others);
        if (site.ambient != Color(0))
            add("ambient", m_withFormulas ? ambientTerm(site, m_scene) : term("ambient", {}, {}, site.ambient));
        addIfAny("environment", m_probe.environment);
    }

    void addInspectedLight(const ProbeSite& site, LightTerms light, bool isPanel) {
        const ReflectionModel model = modelAt(m_probe);
        std::erase_if(light.values, [](const auto& each) { return each.first == "reach"; });
        if (light.isSkipped || (isBehind(site, light) && !isPanel)) {
            m_html += light.isSkipped ? noteOfSkippingLight() : noteOfLightBehind(light);
            return;
        }
        m_html += inputsOfLight(light, model, !m_withFormulas && !isPanel);
        const NamedValues values = valuesAt(site, light);
        const bool hasFormulas = m_withFormulas && !isPanel; // No one L stands for a panel.
        add("diffuse", term("diffuse", hasFormulas ? model.diffuseFormula : QString(), values, light.diffuse));
        if (!model.specularFormula.isEmpty() || light.specular != Color(0))
            add("specular",
                term("specular", hasFormulas ? specularFormula(model, m_scene) : QString(), values, light.specular));
    }

    const Probe& m_probe;
    const Scene& m_scene;
    bool m_withFormulas;
    QStringList m_names;
    QString m_html;
};

QString siteBlock(const ProbeSite& site, const Probe& probe, const Scene& scene) {
    const ReflectionModel model = modelAt(probe);
    QString html;
    if (probe.sites.size() > 1 || site.name != "Pixel")
        html += "<hr><b>" + site.name + "</b>" +
                (probe.sites.size() > 1 && site.name != "Pixel" ? ", weight " + numeral(Vec3(site.diffuseWeight)) : "");
    for (size_t i = 0; i < site.lights.size(); ++i)
        if (scene.lights[i].enabled)
            html += heading(displayName(scene.lights[i], int(i))) +
                    (scene.lights[i].hasArea() ? panelBlock(site, site.lights[i])
                                               : lightBlock(site, site.lights[i], model, scene));
    if (probe.baked) // It is read at the pixel, wherever the lights are computed.
        return html;
    QString rest = site.ambient != Color(0) && site.diffuseWeight != 0 ? ambientTerm(site, scene) : QString();
    if (!scene.environment.source.empty() && site.diffuseWeight != 0)
        rest += term("environment, diffuse", {}, {}, site.environmentDiffuse);
    if (!scene.environment.source.empty() && site.specularWeight != 0)
        rest += term("environment, specular", {}, {}, site.environmentSpecular);
    return rest.isEmpty() ? html : html + heading("From all around") + rest;
}

} // namespace

QString equationStyleSheet(bool onLightBackground) {
    return QString(".note { color: %1; margin-left: 8px; } .heading { color: %2; font-weight: 600; margin-top: 8px; }")
        .arg(onLightBackground ? "#555a63" : "#9da2ac", onLightBackground ? "#9a5b00" : "#f2b04b");
}

QString typesetEquation(const Probe& probe, const Scene& scene, EquationLength length) {
    if (length != EquationLength::Whole)
        return BriefEquation(probe, scene, length == EquationLength::Brief).html();
    NamedValues parts{
        {"emissive", probe.emissive}, {"ambient", probe.ambient}, {"environment", probe.environment},
        {"diffuse", Color(0)},        {"specular", Color(0)},     {"transmitted", probe.passed * probe.seen}};
    for (const LightTerms& light : probe.lights) {
        parts[3].second += light.diffuse;
        parts[4].second += light.specular;
    }
    parts.emplace_back("baked", probe.baked.value_or(Color(0)));
    QStringList sum;
    for (const auto& [name, value] : parts)
        if (value != Color(0) || name == "diffuse")
            sum << '{' + name + '}';
    QString html = heading((probe.object > 0 ? scene.objectName(probe.object) + ": " : QString()) + probe.material +
                           ", " + reflectionModel(probe.reflection).label) +
                   term("colour", sum.join(" + "), parts, probe.color);
    if (const auto light = keyToFill(probe)) {
        const QString key = displayName(scene.lights[light->key], int(light->key)).toHtmlEscaped();
        html += note(std::isinf(light->ratio)
                         ? "Key to fill: " + key + " is the only light here."
                         : QString::asprintf("Key to fill: <b>%.1f&nbsp;:&nbsp;1</b>, or %.1f stops, for ",
                                             light->ratio, std::log2(light->ratio)) +
                               key + '.');
    }
    if (probe.opacity < 1)
        html += note("It is blended with what lies behind, at an opacity of " + numeral(Vec3(probe.opacity)) + '.');
    if (probe.subsurface > 0)
        html += note("A share of " + numeral(Vec3(probe.subsurface)) +
                     " of the matte light travels inside. The ambient and diffuse results include that, so they differ "
                     "from their formulas.");
    if (probe.layers == Layers(Layer::Unlit))
        return html + note("It is unlit: its colour counts as emissive, and no light adds to it.");
    html += blendBlock(probe);
    for (const ProbeSite& site : probe.sites)
        html += siteBlock(site, probe, scene);
    if (probe.baked)
        html += heading("From the light map") + term("baked", {}, {}, *probe.baked) +
                term("environment, specular", {}, {}, probe.environment);
    if (probe.passed != Color(0))
        html += heading("Through the glass") + term("transmitted", "{passed} × {seen}",
                                                    {{"passed", probe.passed}, {"seen", probe.seen}},
                                                    probe.passed * probe.seen);
    return html;
}

std::pair<QString, QString> formulasOfTerms(const Probe& probe, const Scene& scene) {
    const ReflectionModel model = modelAt(probe);
    return {model.diffuseFormula, specularFormula(model, scene)};
}

QString typesetColor(Color color) {
    return term("colour", {}, {}, color);
}

QString typesetPaths(const std::vector<TracedPath>& paths, EquationLength length) {
    const bool isBrief = length != EquationLength::Whole;
    const auto amount = [](Color color) {
        return QString::number(luminance(color), 'f', 3) + "&nbsp;" + swatch(color);
    };
    const auto row = [](const QString& style, const QString& bounce, const QString& name, const QString& weight,
                        const QString& added) {
        return "<tr style='" + style + "'><td>" + bounce + "</td><td>" + name + "</td><td align='right'>" + weight +
               "</td><td align='right' style='white-space:nowrap'>" + added + "</td></tr>";
    };
    QString rows;
    for (size_t index = 0; index < paths.size(); ++index) {
        rows += row("font-weight:600; color:" + pathColor(index).name(), QString("Path&nbsp;%1").arg(index + 1), {}, {},
                    amount(paths[index].color));
        for (const PathVertex& vertex :
             isBrief&& paths.size() > 1 ? std::span<const PathVertex>() : paths[index].vertices)
            rows += row({}, QString::number(vertex.bounce), vertex.material.toHtmlEscaped(),
                        QString::number(100 * luminance(vertex.weight), 'f', 0) + '%', amount(vertex.added));
    }
    const QString titles =
        isBrief && paths.size() > 1 ? QString() : row("font-style:italic", "Bounce", "Surface", "Weight", "Adds");
    QString table = "<table width='100%' cellspacing='0'>" + titles + rows + "</table>";
    if (isBrief)
        return table;
    table += note("In luminance. The traced pixel is the mean of all its samples.");
    return (paths.empty() ? QString() : table + "<hr>") +
           "<div>The terms below are those of <b>real time</b>, with no bounces.</div>";
}

} // namespace lb
