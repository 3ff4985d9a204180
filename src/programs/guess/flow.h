#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace lb {

/// One value that a program computes, with all its calls unfolded and each loop run once.
struct FlowNode {
    enum class Op {
        Undefined,
        Input,    ///< `index` is its place among the program's inputs.
        Unlinked, ///< A varying that the vertex shader does not write.
        Constant,
        Members, ///< Of a struct or an array.
        Either,  ///< One of its sources, as after a branch.
        Vector,  ///< Or a matrix, from its components or columns.
        Component,
        Resized, ///< The same x, y and z, or the same upper left of a matrix. A second source is w.
        Negate,
        Normalize,
        Add,
        Subtract,
        Multiply,
        Divide,
        Transform, ///< A matrix times a vector.
        Product,   ///< A matrix times a matrix.
        Inverse,
        Transpose,
        Dot,
        Cross,
        Distance,
        Reflect,
        Clamp, ///< Or max().
        Power,
        Cosine,
        ArcCosine,
        Radians,
        Degrees,
        Compare,
        Mix,
        Sample,
        Other
    };
    Op op = Op::Undefined;
    std::vector<int> from; ///< Always earlier nodes.
    int rows = 1;
    int columns = 1;
    int index = 0;
    std::vector<double> numbers; ///< Of a constant.

    bool isWide() const { return rows >= 3 && columns == 1; }
};

/// How values flow through both stages of a program.
class Flow {
public:
    using Op = FlowNode::Op;
    static constexpr int undefined = 0;
    using Marks = std::vector<bool>; ///< One for each node.

    const FlowNode& operator[](int node) const { return m_nodes[size_t(node)]; }
    int size() const { return int(m_nodes.size()); }

    int add(FlowNode node);
    // These see through what only takes a value apart and puts it together again.
    int either(int first, int second);
    int component(int whole, int index);
    /// Whichever component or element an index that is not constant may pick.
    int anyComponent(int whole);
    int withComponent(int whole, int index, int value, int count, int rows);
    int vector(const std::vector<int>& parts, int rows, int columns);

    /// Something depends on it that is no node: an output, a branch or a variable that the probe shows.
    void keep(int node) { m_kept.push_back(node); }
    /// Called once, when all nodes are there. What nothing depends on is forgotten.
    void finish();

    bool isUsed(int node) const { return m_isUsed[size_t(node)]; }
    const std::vector<int>& usersOf(int node) const { return m_users[size_t(node)]; }
    /// The nodes that are computed from any for which `isStart` holds, and those themselves.
    Marks dependents(const std::function<bool(int node)>& isStart) const;
    /// The vector that a node is a copy of with one component changed, or `undefined`.
    int mostlyFrom(int node) const;
    bool areMultiplied(const Marks& first, const Marks& second) const;

    int position = undefined; ///< What the vertex shader gives.
    int color = undefined;    ///< What the fragment shader gives.

private:
    std::vector<FlowNode> m_nodes{FlowNode()};
    std::vector<int> m_kept;
    Marks m_isUsed;
    std::vector<std::vector<int>> m_users;
};

} // namespace lb
