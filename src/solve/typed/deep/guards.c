#include "solve/typed/deep/guards.h"

#include <stdlib.h>

#include "solve/typed/deep/step/dependence.h"

// A tangent is fed this far below its value. That vouches for nothing, but lets it settle in a cycle as the rest do.
enum { TANGENT_FLOOR_BITS = 70 };

// Here the first track has no offset to carry. It has what the present step's own rounding puts into the node.
#define TRACK_NOISE TRACK_OFFSET

// The small changes of a node, each a node. They are ZERO_NODE for what changes only by jumps.
typedef struct {
    NodeId of[TRACKS];
    bool analytic; // the second tangent is i times the first
} NodeChanges;

typedef struct {
    Recurrence *recurrence;
    Graph *graph;
    const DeepForm *form;
    GuardKind kind;
    GuardVariables *variables;
    NodeChanges *changes;
    NodeId doubt;
} GuardPass;

// These leave out what is ZERO_NODE, so that no code is made for a change that there cannot be.
static NodeId plus(Graph *graph, NodeId a, NodeId b) {
    return a == ZERO_NODE ? b : b == ZERO_NODE ? a : graph_sum(graph, a, b);
}

static NodeId times(Graph *graph, NodeId a, NodeId b) {
    return a == ZERO_NODE || b == ZERO_NODE ? ZERO_NODE : graph_product(graph, a, b);
}

static NodeId scaled(Graph *graph, NodeId a, double factor) {
    return times(graph, a, graph_number(graph, factor));
}

static NodeId applied(Graph *graph, NodeKind kind, NodeId a) {
    return a == ZERO_NODE ? a : graph_unary(graph, kind, a);
}

// Each node rounds by a share of its own, or the errors of two terms that cancel would cancel too.
static NodeId rounding_of(Graph *graph, NodeId id) {
    return scaled(graph, id, (1 + (id * 37 % 64) / 64.0) * 0x1p-53);
}

// In both parts, since one that is far the smaller may have been lost altogether.
static NodeId rounding_of_pixel(Graph *graph, NodeId pixel) {
    return times(graph, rounding_of(graph, pixel), plus(graph, graph_whole(graph, 1), graph_leaf(graph, NODE_I, 0)));
}

// What stays at 0, as a branch may, would otherwise make every later change NaN.
static NodeId safe_slope(Graph *graph, NodeKind kind, NodeId operand, NodeId slope) {
    bool singular = kind == NODE_ABS || kind == NODE_ARG || kind == NODE_SQRT || kind == NODE_LOG;
    return singular ? graph_node(graph, NODE_IF, graph_unary(graph, NODE_NORM, operand), slope, ZERO_NODE) : slope;
}

static NodeId change_by_slopes(const GuardPass *pass, NodeId id, SampleTrack track) {
    Graph *graph = pass->graph;
    const Node node = graph->nodes[id];
    NodeId of[NODE_OPERANDS], sum = ZERO_NODE;
    for (int i = 0; i < NODE_OPERANDS; i++) of[i] = pass->changes[node.operands[i]].of[track];
    if (node.kind == NODE_IF)
        return of[1] == of[2] ? of[1] : graph_node(graph, NODE_IF, node.operands[0], of[1], of[2]);
    if (node.kind == NODE_SUBTRACT && of[0] != ZERO_NODE && of[1] != ZERO_NODE)
        return graph_difference(graph, of[0], of[1]);
    NodeSlopes slopes = node_slopes(graph, id);
    for (int i = 0; i < NODE_OPERANDS; i++)
        sum = plus(graph, sum, times(graph, safe_slope(graph, node.kind, node.operands[i], slopes.by[i]), of[i]));
    return slopes.form == SLOPE_ANALYTIC ? sum
                                         : applied(graph, slopes.form == SLOPE_CONJUGATE ? NODE_CONJ : NODE_RE, sum);
}

static NodeChanges changes_of_input(const GuardPass *pass, NodeId id) {
    NodeChanges changes = {.analytic = pass->form->analytic};
    const Node node = pass->graph->nodes[id];
    if (node.kind == NODE_PIXEL) changes.of[TRACK_NOISE] = rounding_of_pixel(pass->graph, id);
    const int *variables = node.kind == NODE_PIXEL ? pass->variables->pixel.of
                                                   : pass->variables->slots[pass->form->slots[node.variable]].of;
    for (int track = TRACK_ERROR; track < TRACKS; track++)
        if (variables[track] != NO_VARIABLE) changes.of[track] = graph_leaf(pass->graph, NODE_BEFORE, variables[track]);
    return changes;
}

static NodeChanges changes_of_operation(const GuardPass *pass, NodeId id) {
    const Node node = pass->graph->nodes[id];
    NodeChanges changes = {.analytic = pass->form->facts[id].slopes.form == SLOPE_ANALYTIC};
    for (int i = 0; i < NODE_OPERANDS; i++) changes.analytic &= pass->changes[node.operands[i]].analytic;
    for (SampleTrack track = 0; track < TRACKS; track++) changes.of[track] = change_by_slopes(pass, id, track);
    if (node.kind > NODE_IM && node.kind != NODE_IF)
        changes.of[TRACK_NOISE] = plus(pass->graph, changes.of[TRACK_NOISE], rounding_of(pass->graph, id));
    return changes;
}

static void find_changes(const GuardPass *pass, NodeId id, bool smooth) {
    NodeChanges *changes = &pass->changes[id];
    *changes = !smooth                                  ? (NodeChanges){.analytic = true}
               : node_is_input(&pass->graph->nodes[id]) ? changes_of_input(pass, id)
                                                        : changes_of_operation(pass, id);
    if (changes->analytic)
        changes->of[TRACK_SECOND_TANGENT] =
            times(pass->graph, graph_leaf(pass->graph, NODE_I, 0), changes->of[TRACK_TANGENT]);
}

static void add_doubt(GuardPass *pass, NodeId doubt) {
    pass->doubt = pass->doubt == ZERO_NODE ? doubt : graph_binary(pass->graph, NODE_OR, pass->doubt, doubt);
}

// Adds a doubt: the error is large beside both the tangents and the root of `room`. It is of one part if `part` is
// NODE_RE or NODE_IM, and then only where `matters`, unless that is ZERO_NODE.
static void guard(GuardPass *pass, NodeChanges changes, NodeKind part, NodeId room, NodeId matters) {
    Graph *graph = pass->graph;
    NodeId norms[TRACKS];
    if (changes.of[TRACK_ERROR] == ZERO_NODE && changes.of[TRACK_NOISE] == ZERO_NODE) return;
    for (SampleTrack track = 0; track < TRACKS; track++) {
        NodeId change = part == NODE_NORM ? changes.of[track] : applied(graph, part, changes.of[track]);
        norms[track] = part == NODE_NORM && track == TRACK_SECOND_TANGENT && changes.analytic
                           ? ZERO_NODE
                           : applied(graph, NODE_NORM, change);
    }
    NodeId error = scaled(graph, plus(graph, norms[TRACK_ERROR], norms[TRACK_NOISE]), 1 << 2 * TANGENT_MARGIN_BITS);
    NodeId tangent = plus(graph, norms[TRACK_TANGENT], norms[TRACK_SECOND_TANGENT]);
    NodeId doubt = graph_binary(graph, NODE_AND, graph_binary(graph, NODE_LESS, tangent, error),
                                graph_binary(graph, NODE_LESS, room, error));
    add_doubt(pass, matters == ZERO_NODE ? doubt : graph_binary(graph, NODE_AND, doubt, matters));
}

// As `guard` compares it.
static NodeId room_within(Graph *graph, NodeId norm, int bits) {
    return scaled(graph, norm, exp2(2 * (TANGENT_MARGIN_BITS - bits)));
}

static void guard_margin(GuardPass *pass, NodeChanges changes, NodeKind part, NodeId margin, NodeId matters) {
    NodeId norm = graph_unary(pass->graph, NODE_NORM, margin);
    guard(pass, changes, part, room_within(pass->graph, norm, DECISION_MARGIN_BITS), matters);
}

static void guard_decisions(GuardPass *pass, NodeId id) {
    Graph *graph = pass->graph;
    const Node node = graph->nodes[id];
    NodeChanges changes = pass->changes[node.operands[0]];
    NodeId gauges[2];
    if (!pass->form->facts[id].moves) return;
    node_gauges(graph, id, gauges);
    if (node_is_comparison(node.kind)) {
        for (SampleTrack track = 0; track < TRACKS; track++)
            changes.of[track] =
                plus(graph, changes.of[track], applied(graph, NODE_NEGATE, pass->changes[node.operands[1]].of[track]));
        guard_margin(pass, changes, NODE_RE, gauges[0], ZERO_NODE);
    }
    if (node_has_cut(node.kind))
        guard_margin(pass, changes, NODE_IM, gauges[0], graph_binary(graph, NODE_LESS, gauges[1], ZERO_NODE));
    // What has rounded to 0 would end the orbit as not finite.
    NodeId pole = node.kind == NODE_DIVIDE ? node.operands[1] : node.kind == NODE_LOG ? node.operands[0] : ZERO_NODE;
    guard_margin(pass, pass->changes[pole], NODE_NORM, pole, ZERO_NODE);
    for (int part = 0; node.kind == NODE_FLOOR && part < 2; part++)
        guard_margin(pass, changes, part ? NODE_IM : NODE_RE, gauges[part], ZERO_NODE);
}

// Noise always makes a part of the error larger. With a sign of its own it would be a smooth force, and would not stir
// an orbit that is about to swing, as real rounding does.
static NodeId with_noise(Graph *graph, NodeChanges changes) {
    NodeId parts[2];
    for (int part = 0; part < 2; part++) {
        NodeKind kind = part ? NODE_IM : NODE_RE;
        NodeId error = applied(graph, kind, changes.of[TRACK_ERROR]);
        NodeId noise = applied(graph, NODE_ABS, applied(graph, kind, changes.of[TRACK_NOISE]));
        parts[part] = graph_node(graph, NODE_IF, graph_binary(graph, NODE_LESS, error, ZERO_NODE),
                                 graph_difference(graph, error, noise), graph_sum(graph, error, noise));
    }
    return plus(graph, parts[0], times(graph, graph_leaf(graph, NODE_I, 0), parts[1]));
}

static void guard_variable(GuardPass *pass, const TrackVariables *variables) {
    Graph *graph = pass->graph;
    NodeId next = pass->recurrence->variables[variables->of[TRACK_OFFSET]].next;
    NodeChanges before = {.analytic = pass->form->analytic};
    for (int track = TRACK_ERROR; track < form_tracks(pass->form); track++) {
        NodeId change = track == TRACK_ERROR ? with_noise(graph, pass->changes[next])
                                             : plus(graph, pass->changes[next].of[track],
                                                    scaled(graph, next, exp2(-TANGENT_FLOOR_BITS)));
        pass->recurrence->variables[variables->of[track]].next = change;
        before.of[track] = graph_leaf(graph, NODE_BEFORE, variables->of[track]);
    }
    NodeId norm = graph_unary(graph, NODE_NORM, graph_leaf(graph, NODE_BEFORE, variables->of[TRACK_OFFSET]));
    NodeId room = room_within(graph, plus(graph, norm, graph_whole(graph, 1)), VALUE_MARGIN_BITS);
    guard(pass, before, pass->form->analytic ? NODE_NORM : NODE_RE, room, ZERO_NODE);
    if (!pass->form->analytic) guard(pass, before, NODE_IM, room, ZERO_NODE);
}

static void guard_tangent(GuardPass *pass, const TrackVariables *variables) {
    Graph *graph = pass->graph;
    NodeId next = pass->recurrence->variables[variables->of[TRACK_OFFSET]].next;
    NodeId tangent = pass->changes[next].of[TRACK_TANGENT], least = graph_number(graph, exp2(-2 * LIGHT_TANGENT_BITS));
    pass->recurrence->variables[variables->of[TRACK_TANGENT]].next = tangent;
    least = plus(graph, times(graph, graph_unary(graph, NODE_NORM, next), least), least);
    add_doubt(pass, graph_binary(graph, NODE_LESS, graph_unary(graph, NODE_NORM, tangent), least));
}

static bool has_track(const GuardPass *pass, int track) {
    return pass->kind == GUARDS_FULL ? track < form_tracks(pass->form) : track == TRACK_TANGENT && pass->form->analytic;
}

static int add_constant_variable(Recurrence *recurrence) {
    int variable = recurrence_add_variable(recurrence, (Variable){0});
    recurrence->variables[variable].next = graph_leaf(&recurrence->graph, NODE_BEFORE, variable);
    return variable;
}

static void add_track_variables(const GuardPass *pass, const bool *smooth) {
    const DeepForm *form = pass->form;
    TrackVariables *variables = pass->variables->slots;
    for (int track = 0; track < TRACKS; track++) {
        bool is_fed = pass->kind == GUARDS_FULL && track >= TRACK_TANGENT && has_track(pass, track);
        pass->variables->pixel.of[track] = is_fed ? add_constant_variable(pass->recurrence) : NO_VARIABLE;
    }
    for (int slot = 0; slot < form->carried; slot++) {
        bool tracked = smooth[form_variable(form, slot)->start] || smooth[form_variable(form, slot)->next];
        variables[slot].of[TRACK_OFFSET] = form->variables[slot];
        for (int track = TRACK_ERROR; track < TRACKS; track++)
            variables[slot].of[track] = tracked && has_track(pass, track)
                                            ? recurrence_add_variable(pass->recurrence, (Variable){0})
                                            : NO_VARIABLE;
    }
}

static void add_switch(const GuardPass *pass) {
    Recurrence *recurrence = pass->recurrence;
    Graph *graph = pass->graph;
    pass->variables->heeds = add_constant_variable(recurrence);
    NodeId heeds = graph_binary(graph, NODE_LESS, ZERO_NODE, graph_leaf(graph, NODE_BEFORE, pass->variables->heeds));
    recurrence->until =
        graph_binary(graph, NODE_AND, heeds, graph_binary(graph, NODE_OR, recurrence->until, pass->doubt));
    recurrence->fraction = graph_node(graph, NODE_IF, graph_binary(graph, NODE_AND, heeds, pass->doubt),
                                      graph_whole(graph, DOUBTFUL_FRACTION), recurrence->fraction);
}

static void add_guards(GuardPass *pass, bool *smooth) {
    const TrackVariables *variables = pass->variables->slots;
    const DeepForm *form = pass->form;
    recurrence_mark_moving(pass->recurrence, true, smooth);
    add_track_variables(pass, smooth);
    for (int group = 0; group < NODE_GROUPS; group++) {
        FOR_EACH_NODE (id, form->own[group]) {
            find_changes(pass, id, smooth[id]);
            if (pass->kind == GUARDS_FULL) guard_decisions(pass, id);
        }
    }
    for (int slot = 0; slot < form->carried; slot++)
        if (variables[slot].of[TRACK_TANGENT] != NO_VARIABLE)
            (pass->kind == GUARDS_FULL ? guard_variable : guard_tangent)(pass, &variables[slot]);
    if (pass->kind == GUARDS_LIGHT && pass->doubt == ZERO_NODE) pass->doubt = graph_whole(pass->graph, 1);
    add_switch(pass);
}

void recurrence_add_guards(Recurrence *recurrence, const DeepForm *form, GuardKind kind, GuardVariables *variables) {
    Graph *graph = &recurrence->graph;
    bool *smooth = calloc((size_t)graph->count, sizeof *smooth);
    GuardPass pass = {recurrence, graph, form, kind, variables, calloc((size_t)graph->count, sizeof(NodeChanges)),
                      ZERO_NODE};
    graph->failed |= !smooth || !pass.changes;
    if (smooth && pass.changes) add_guards(&pass, smooth);
    free(smooth);
    free(pass.changes);
}
