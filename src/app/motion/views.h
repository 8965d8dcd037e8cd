// How two views compare.
#pragma once

#include "view/geometry.h"

// They differ by a pan at most.
bool views_same_scale(const Location *a, const Location *b);
// They frame the same part of the same fractal.
bool views_same_place(const Location *a, const Location *b);
// They are the same part of two fractals, as when a Julia constant is dragged or a formula is typed.
bool views_morph(const Location *a, const Location *b);
// The field of `view` has all that `other` needs.
bool view_field_serves(const Location *view, const Location *other);
// They need the same samples computed.
bool views_same_field(const Location *a, const Location *b);
bool views_same_picture(const Location *a, const Location *b);
// How much deeper `to` is than `from`.
double views_doublings(const Location *from, const Location *to);
// The shorter turn between them, in degrees.
double views_turn(const Location *from, const Location *to);
// Gives `view` the centre, zoom, angle and stretch of `pose`.
void view_take_pose(Location *view, const Location *pose);
// How unlike their stretches are, as the logarithm of a factor.
double views_restretch(const Location *from, const Location *to);
// Gives `view`, which may be either, the angle and the stretch that lie a share of the way between theirs.
void view_blend_axes(Location *view, const Location *from, const Location *to, double share);
Position view_middle(const Location *view);
// The share of the view's height that its largest part of this shape has.
double view_share_of_height(const Location *view, int width, int height);
// How much deeper the view is than the whole of its fractal.
double view_depth(const Location *view);
bool view_is_home(const Location *view);
