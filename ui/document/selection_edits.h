#pragma once

#include "document/document.h"
#include "stage/new_props.h"

// The edits of the list of objects, lights and cameras. What is added becomes the selection, and `kind` says which of
// the document's choices an edit is for.

namespace lb {

void addBuiltinProp(Document& document, const StudioProp& kind);
/// Once the file has loaded. If it does not, the document tells why.
void addPropFromFile(Document& document, const QString& path);
/// The same for another mesh in the selected prop's place.
void replacePropMesh(Document& document, const QString& path);
void addCameraAtView(Document& document);
/// It stays selected if it was.
void renameCamera(Document& document, const QString& name, const QString& wanted);
void lookThroughShot(Document& document);

bool canDuplicate(const Document& document, Selected kind);
void duplicateSelected(Document& document, Selected kind);
/// The model cannot be removed or renamed.
bool canRemove(const Document& document, Selected kind);
void removeSelected(Document& document, Selected kind);
/// Hides an object or switches a light off, and back.
void toggleSelected(Document& document, Selected kind);
void dropSelectedObject(Document& document);

} // namespace lb
