import { TASKS_EXTENSION } from '@toolyard/mcp-protocol';
import { fields, invalidParams } from './call.js';
import { missingCapabilities } from './questions.js';
import { readResponses } from './rounds.js';
import { Task } from './task.js';

/** @import { Call, Fields, Methods } from './call.js' */

/** @type {Map<unknown, Task>} */
const tasks = new Map();

/** @type {Methods} */
export const taskMethods = {
  'tasks/get': (call) => find(call).describe(),
  'tasks/update'(call) {
    find(call).answer(readResponses(call));
    return {};
  },
  'tasks/cancel'(call) {
    find(call).cancel();
    return {};
  },
};

/** @type {(call: Call) => boolean} */
export const acceptsTasks = ({ capabilities }) => TASKS_EXTENSION in fields(capabilities.extensions);

/**
 * Starts `work` as a task, and gives the result that says so.
 * @param {Call} call
 * @param {(task: Task) => Promise<Fields>} work
 */
export function startTask(call, work) {
  requireTasks(call);
  const task = new Task();
  tasks.set(task.id, task);
  const created = { resultType: 'task', ...task.describe() };
  void task.run(work);
  return created;
}

/** @param {Call} call */
function find(call) {
  requireTasks(call);
  const task = tasks.get(call.params.taskId);
  if (!task) throw invalidParams(`There is no task "${call.params.taskId}".`);
  return task;
}

/** @param {Call} call */
function requireTasks(call) {
  if (!acceptsTasks(call)) throw missingCapabilities({ extensions: { [TASKS_EXTENSION]: {} } });
}
