import { follow } from "../frame/follow.js";

follow();
