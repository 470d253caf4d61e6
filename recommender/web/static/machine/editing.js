// Editing one of the machine's joints or links in the form of its own tab, under one banner.

import { arrival, readAddress } from "../design/address.js";
import { byId, el, fill } from "../shared/dom.js";
import { recall, remember, withdrawUndo } from "../shared/session.js";
import { dutyOf, editsBetween } from "./edits.js";
import { FORCES, followingForces, forcesInWords } from "./push-and-pull.js";

export class JointEditor {
  #views;
  #showTab;
  // The joint's `id` and `name`, its `view` and its duty `before`. `own` is what that view held
  // until then, and `forces` are the push and the pull as this editor last wrote them.
  #edit = recall("edit", null);
  // It is given the joint's id, and what was changed.
  onSave = null;

  constructor(views, showTab) {
    this.#views = views;
    this.#showTab = showTab;
    byId("save-joint").onclick = () => this.#save();
    byId("cancel-editing").onclick = () => (this.#end(), showTab("machine"));
    if (!this.#edit) return;
    // An edit outlasts a reload. But a new address brings a duty of its own, which is not this joint's.
    if (arrival === "navigate") this.#end({ keepsForm: readAddress().view === this.#edit.view });
    else this.#borrow();
  }

  start(joint) {
    this.#end();
    const [view, before] = [joint.length ? "link" : "joint", dutyOf(joint)];
    const forces = Object.fromEntries(Object.entries(before).filter(([name]) => name in FORCES));
    this.#edit = { id: joint.id, name: joint.name, view, before, forces, own: this.#views[view].typed() };
    remember("edit", this.#edit);
    withdrawUndo();
    this.#views[view].load(before, "");
    this.#borrow();
    this.#showTab(view);
  }

  // An edit ends with its joint, or it would land in the next machine.
  endUnlessAmong(joints) {
    if (!joints.some((joint) => joint.id === this.#edit?.id)) this.#end();
  }

  #borrow() {
    const { name, view } = this.#edit;
    const link = el("button.link", { onclick: () => this.#showTab(view) }, el("b", {}, name ?? "with no name"));
    fill(byId("editing-what"), `You are editing the machine's ${view} `, link, ".");
    byId("editing-forces").textContent = "";
    byId("save-joint").textContent = `Save the ${view}`;
    byId("editing").hidden = false;
    this.#views[view].lend({
      adjust: (duty, fillIn) => this.#follow(duty, fillIn),
      answered: (isSound) => (byId("save-joint").disabled = !isSound),
    });
  }

  // A force that the user has typed is the user's, and no longer follows.
  async #follow(duty, fillIn) {
    const edit = this.#edit;
    const names = Object.keys(edit.forces).filter((name) => (duty[name] ?? "") === edit.forces[name]);
    const texts = await followingForces(names, edit.before, duty);
    const changed = Object.entries(texts).filter(([name, text]) => text !== edit.forces[name]);
    if (!fillIn(Object.fromEntries(changed))) return;
    edit.forces = texts;
    remember("edit", edit);
    byId("editing-forces").textContent = forcesInWords(texts, edit.before);
  }

  #save() {
    const { id, view, before } = this.#edit;
    const edits = editsBetween(before, this.#views[view].request.duty);
    this.#end();
    this.onSave(id, edits);
    this.#showTab("machine");
  }

  #end({ keepsForm = false } = {}) {
    if (!this.#edit) return;
    const { view, own } = this.#edit;
    remember("edit", (this.#edit = null));
    byId("editing").hidden = true;
    withdrawUndo(); // which could bring the joint's duty back into the form
    this.#views[view].lend(null);
    if (!keepsForm) this.#views[view].load(own.duty, own.part);
  }
}
