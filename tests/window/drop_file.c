// drop_file WINDOW PATH: drops a file on an X11 window as a file manager does, through the XDND protocol.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <X11/Xlib.h>

static Atom atom(Display *display, const char *name) {
    return XInternAtom(display, name, False);
}

static void tell(Display *display, Window target, const char *message, Window source, long second, long third) {
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = target,
                                .message_type = atom(display, message),
                                .format = 32,
                                .data.l = {(long)source, second, third}}};
    XSendEvent(display, target, False, NoEventMask, &event);
}

static void hand_over(Display *display, const XSelectionRequestEvent *request, const char *path) {
    char list[4096];
    snprintf(list, sizeof list, "file://%s\r\n", path);
    XChangeProperty(display, request->requestor, request->property, request->target, 8, PropModeReplace,
                    (unsigned char *)list, (int)strlen(list));
    XEvent reply = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = request->property}};
    XSendEvent(display, request->requestor, False, NoEventMask, &reply);
}

int main(int count, char **arguments) {
    const long version = 5L << 24;
    Display *display = count == 3 ? XOpenDisplay(NULL) : NULL;
    if (!display) return EXIT_FAILURE;
    Window target = strtoul(arguments[1], NULL, 10);
    Window source = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display, atom(display, "XdndSelection"), source, CurrentTime);
    tell(display, target, "XdndEnter", source, version, (long)atom(display, "text/uri-list"));
    tell(display, target, "XdndDrop", source, 0, CurrentTime);
    for (XEvent event = {0}; event.type != ClientMessage;) {
        XNextEvent(display, &event);
        if (event.type == SelectionRequest) hand_over(display, &event.xselectionrequest, arguments[2]);
    }
    XCloseDisplay(display);
    return EXIT_SUCCESS;
}
