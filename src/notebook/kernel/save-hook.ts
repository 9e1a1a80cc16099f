// JupyterLab saves whatever a cell shows at that moment. This has its server leave progress bars out.
import { join } from "node:path";
import { save } from "../save.js";

// An extension adds to the user's own hooks, where a setting would replace them.
const extension = `def is_bar(output):
    is_emptied = output.get("output_type") == "display_data" and not output.get("data")
    return is_emptied or "progress" in output.get("metadata", {}).get("stathmin", {})


def leave_out_bars(model, **_):
    if model.get("type") == "notebook":
        for cell in model["content"].get("cells", []):
            if "outputs" in cell:
                cell["outputs"] = [output for output in cell["outputs"] if not is_bar(output)]


def _load_jupyter_server_extension(server):
    server.contents_manager.register_pre_save_hook(leave_out_bars)


def _jupyter_server_extension_points():
    return [{"module": "stathmin_save_hook"}]
`;

const settings = `import os, sys

sys.path.append(os.path.dirname(__file__))
c.ServerApp.jpserver_extensions.update({"stathmin_save_hook": True})
`;

/** Writes the hook into `folder`, which is then to be put on JUPYTER_CONFIG_PATH. */
export async function installSaveHook(folder: string): Promise<void> {
  await save(join(folder, "stathmin_save_hook.py"), extension);
  await save(join(folder, "jupyter_server_config.py"), settings);
}
