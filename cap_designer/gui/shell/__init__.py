"""The application and its main window: menus, files, and the wiring of the parts."""
